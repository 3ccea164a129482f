import { existsSync, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { withFile } from '#formats/textFile.ts'
import type { Handlers } from '#shared/contract.ts'
import type { Folder } from '#shared/projects.ts'
import type { Database } from '#store/database.ts'
import { forgetProject, recentProjects, rememberProject } from '#store/preferences.ts'
import { listExamples } from '../examples.ts'
import { importProject } from '../importing.ts'
import { LoadedProject } from '../projects.ts'
import { drawSamples } from '../samples.ts'

/** Stands in for the file dialog in a browser, whose own would show the wrong computer's files. */
function listFolder(folder: string, endings: readonly string[]): Folder {
  const entries = withFile(folder, 'list', () => readdirSync(folder))
    .filter((name) => !name.startsWith('.') && existsSync(path.join(folder, name)))
    .map((name) => ({
      name,
      path: path.join(folder, name),
      isFolder: statSync(path.join(folder, name)).isDirectory(),
    }))
    .filter(({ name, isFolder }) => isFolder || endings.some((ending) => name.toLowerCase().endsWith(ending)))
    .sort(
      (first, second) =>
        Number(first.isFolder) - Number(second.isFolder) || first.name.localeCompare(second.name),
    )
  return { path: folder, parent: path.dirname(folder) === folder ? null : path.dirname(folder), entries }
}

export function projectHandlers(database: Database) {
  return {
    'examples.list': listExamples,
    'folder.list': (input) => listFolder(path.resolve(input.path ?? homedir()), input.endings),
    'projects.recent': () =>
      recentProjects(database).map((recent) => ({ ...recent, exists: existsSync(recent.file) })),
    'projects.forget': ({ file }) => forgetProject(database, file),
    'project.open'(input) {
      const loaded = LoadedProject.read(input.file)
      const { file, source, project, plan } = loaded
      rememberProject(database, file, project?.name ?? path.basename(file))
      const settings = plan ? { search: plan.search.settings, stop: plan.stop } : null
      return { file, source, project: project ?? null, settings, problems: loaded.check() }
    },
    'project.import': ({ file, output, replace }) => importProject(file, output, replace),
    'project.sample': ({ file, count, seed }) =>
      drawSamples(LoadedProject.read(file).requirePlan(), count, seed),
  } satisfies Partial<Handlers>
}
