import { existsSync, readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { stampOf, withFile, writeTextFile } from '#formats/textFile.ts'
import type { Handlers } from '#shared/contract.ts'
import { hasEnding } from '#shared/desktop.ts'
import type { Folder } from '#shared/subjects/projects.ts'
import type { Database } from '#store/database.ts'
import { dropDraft } from '#store/tables/drafts.ts'
import { forgetProject, recentProjects } from '#store/tables/preferences.ts'
import { listExamples } from '../projects/examples.ts'
import { createProject, keepWork, openProject, saveProject } from '../projects/projectFiles.ts'

/** Stands in for the file dialog in a browser, whose own would show the wrong computer's files. */
function listFolder(folder: string, endings: readonly string[]): Folder {
  const entries = withFile(folder, 'list', () => readdirSync(folder))
    .filter((name) => !name.startsWith('.') && existsSync(path.join(folder, name)))
    .map((name) => ({
      name,
      path: path.join(folder, name),
      isFolder: statSync(path.join(folder, name)).isDirectory(),
    }))
    .filter(({ name, isFolder }) => isFolder || hasEnding(name, endings))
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
    'projects.forget'({ file }) {
      dropDraft(database, file)
      forgetProject(database, file)
    },
    'project.open': ({ file }) => openProject(database, path.resolve(file)),
    'project.stamp': ({ file }) => stampOf(file),
    'project.create': ({ name, source }) => createProject(database, name, source),
    'project.keep': ({ file, source, base }) => keepWork(database, file, source, base),
    'project.save': ({ file, source, base, as }) => saveProject(database, file, source, base, as),
    'file.write': ({ file, content, isBase64 }) =>
      writeTextFile(file, isBase64 ? Buffer.from(content, 'base64') : content),
  } satisfies Partial<Handlers>
}
