// Opening and saving the files that the editor works on, and the unsaved work that goes with them.
import { constants, copyFileSync, existsSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { readTextFile, stampOf, withFile, writeTextFile } from '#formats/textFile.ts'
import type { OpenedProject } from '#shared/subjects/drafts.ts'
import { fieldsOf, textOf } from '#shared/editing/document.ts'
import { InputError, Problems } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import type { Database } from '#store/database.ts'
import { dropDraft, getDraft, keepDraft } from '#store/tables/drafts.ts'
import { forgetProject, rememberProject } from '#store/tables/preferences.ts'
import { consentRequestOf } from './consent.ts'
import { isAmongExamples } from './examples.ts'
import { LoadedProject } from './loadedProject.ts'
import { numberedFile, withPathsKept } from './projectPaths.ts'

const savedText = (file: string): string | null => (existsSync(file) ? readTextFile(file) : null)

function remember(database: Database, file: string, source: string): void {
  rememberProject(
    database,
    file,
    textOf(fieldsOf(new JsonDocument(source, new Problems()).value).name) || path.basename(file),
  )
}

export function openProject(database: Database, file: string): OpenedProject {
  const stamp = stampOf(file)
  const draft = getDraft(database, file)
  const saved = draft ? savedText(file) : readTextFile(file)
  database.writeIfPossible(() => remember(database, file, draft?.source ?? (saved as string)))
  return { file, saved, stamp, draft, isExample: isAmongExamples(file) }
}

/** A new project is unsaved work under a path in the home folder that nothing has yet. */
export function createProject(database: Database, name: string, source: string): string {
  const stem = name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-').slice(0, 80)
  const file = numberedFile(
    path.join(homedir(), stem),
    PROJECT_SUFFIX,
    (free) => !existsSync(free) && !getDraft(database, free),
  )
  keepDraft(database, file, source, null)
  return file
}

export function keepWork(database: Database, file: string, source: string, base: string | null): void {
  if (source === base) dropDraft(database, file)
  else keepDraft(database, file, source, base)
  remember(database, file, source)
}

/** Saves whatever text it is given, sound or not. `base` is what the file must still hold, unless `as` names another. */
export function saveProject(
  database: Database,
  file: string,
  source: string,
  base: string | null,
  as?: string,
): OpenedProject {
  const target = path.resolve(as ?? file)
  if (isAmongExamples(target))
    throw new InputError('The examples are kept as they are. Save your version in another folder.')
  if (!as && existsSync(file) && savedText(file) !== base) {
    throw new InputError(
      `${file} has been changed by another program. Choose whose version to keep, or save under another name.`,
    )
  }
  const displaced = target === path.resolve(file) ? null : getDraft(database, target)
  if (displaced && displaced.source !== source) {
    throw new InputError(
      `${target} has unsaved work of its own. Open it and save or revert that first, or choose another name.`,
    )
  }
  const text = withPathsKept(source, path.resolve(file), target)
  // An unchanged file keeps even its encoding.
  if (!existsSync(target) || (as && target !== file) || savedText(target) !== text)
    writeTextFile(target, text)
  if (isAmongExamples(file)) copyCompanions(new LoadedProject(file, source), path.dirname(target))
  // The file is saved, whatever is wrong with the database.
  database.writeIfPossible(() => {
    for (const done of [file, target]) dropDraft(database, done)
    if (!existsSync(file)) forgetProject(database, file)
  })
  return { ...openProject(database, target), draft: null }
}

/** A copy of an example needs the example's evaluator beside it. */
function copyCompanions(example: LoadedProject, folder: string): void {
  for (const { name } of consentRequestOf(example)?.files ?? []) {
    const copy = path.join(folder, name)
    if (name === path.basename(name) && existsSync(path.join(example.folder, name)) && !existsSync(copy))
      withFile(copy, 'write', () =>
        copyFileSync(path.join(example.folder, name), copy, constants.COPYFILE_EXCL),
      )
  }
}
