import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { withFile } from '#formats/textFile.ts'
import type { ConsentRequest } from '#shared/subjects/projects.ts'
import type { Database } from '#store/database.ts'
import { hasConsent, recordConsent } from '#store/tables/preferences.ts'
import { isShippedEvaluator } from './examples.ts'
import type { LoadedProject } from './loadedProject.ts'

const PREVIEW_BYTES = 20_000
/** Larger files are told apart by size and date. */
const LARGEST_HASHED = 64 * 2 ** 20

export class ConsentNeeded extends Error {
  readonly request: ConsentRequest
  /** Beside plug-ins, the evaluator as it is written: it cannot be looked into until they have run. */
  readonly evaluator: unknown

  constructor(request: ConsentRequest, evaluator?: unknown) {
    super(
      request.isForPlugins
        ? 'Its plug-ins need your consent first. Open the run or the project to read them and agree.'
        : 'This project runs a program on your computer.',
    )
    this.request = request
    this.evaluator = evaluator
  }
}

/** What a project would run; nothing if it runs none of its own code. */
export function consentRequestOf(loaded: LoadedProject): ConsentRequest | undefined {
  const { evaluator } = loaded
  const exposure = evaluator?.kind.exposure?.(evaluator.settings, loaded.folder)
  if (!exposure) return undefined
  const { command, isShell, folder } = exposure
  const hash = createHash('sha256').update(JSON.stringify([folder, command, isShell]))
  const files = exposure.files.map((name) => {
    const file = path.resolve(folder, name)
    const { size, mtimeMs } = statSync(file)
    const bytes = size > LARGEST_HASHED ? undefined : withFile(file, 'read', () => readFileSync(file))
    hash.update(JSON.stringify([name, size])).update(bytes ?? String(mtimeMs))
    const start = bytes?.subarray(0, PREVIEW_BYTES)
    return {
      name,
      preview: start && !start.includes(0) ? start.toString() : null,
      isCut: size > PREVIEW_BYTES,
    }
  })
  if (exposure.source !== undefined) {
    hash.update(JSON.stringify(exposure.source))
    files.unshift({ name: 'The script', preview: exposure.source, isCut: false })
  }
  // An evaluator that is sent code runs the project's own spellings with it.
  const format = loaded.project?.evaluator?.format
  const spellings =
    typeof format === 'string' && loaded.plan?.representation.exports?.verbatim?.(format).join('\n')
  if (spellings) {
    hash.update(JSON.stringify([format, spellings]))
    const [preview, isCut] = [spellings.slice(0, PREVIEW_BYTES), spellings.length > PREVIEW_BYTES]
    files.push({ name: `The custom nodes' spellings for ${format}`, preview, isCut })
  }
  return { fingerprint: hash.digest('hex'), command, isShell, folder, files }
}

/** Throws unless the user has agreed to exactly this command and these files, before or by `agreed`. */
export function requireConsent(database: Database, loaded: LoadedProject, agreed: string | undefined): void {
  const request = consentRequestOf(loaded)
  if (
    !request ||
    isShippedEvaluator(loaded.file, loaded.project?.evaluator) ||
    hasConsent(database, request.fingerprint)
  )
    return
  if (agreed !== request.fingerprint) throw new ConsentNeeded(request)
  recordConsent(database, request.fingerprint)
}
