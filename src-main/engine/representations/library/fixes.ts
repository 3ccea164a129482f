import { NEW_ENTRIES, type Group } from '#shared/editing/names.ts'
import type { Fix, Path } from '#shared/problems.ts'

export const creationFix = (group: Group, name: string): Fix => ({
  label: `Create "${name}"`,
  edits: [{ path: ['representation', group, name], value: NEW_ENTRIES[group] }],
})

export const removalFix = (path: Path): Fix => ({ label: 'Remove it', edits: [{ path }] })
