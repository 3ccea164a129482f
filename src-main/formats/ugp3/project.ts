// Any of ugp3's three kinds of file, or their folder, as a project.
import { existsSync, statSync } from 'node:fs'
import path from 'node:path'
import type { Fields } from '#shared/editing/document.ts'
import { detectEncoding } from '#shared/encodings.ts'
import { InputError } from '#shared/problems.ts'
import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'
import { findFile } from '../findFile.ts'
import { readBytes } from '../textFile.ts'
import { importConstraints } from './constraints.ts'
import { readMainSettings, type MainSettings } from './settingsMain.ts'
import { readPopulation } from './settingsPopulation.ts'
import { parseXml } from './xml.ts'

const MAIN_FILE = 'ugp3.settings.xml'

const isFolder = (file: string): boolean => existsSync(file) && statSync(file).isDirectory()

/** By content, since constraints have endings such as `.xml.i686`. */
export function isUgp3(file: string): boolean {
  if (isFolder(file)) return true
  const head = readBytes(file).subarray(0, 4000)
  return /^\s*</.test(new TextDecoder(detectEncoding(head)).decode(head))
}

/** The project's paths are relative to `output`, where it is to be written. */
export function importUgp3(source: string, output: string): { project: Fields; notes: string[] } {
  const file = isFolder(source) ? findFile(source, MAIN_FILE) : source
  if (!existsSync(file))
    throw new InputError(
      `There is no ${MAIN_FILE} in ${source}. Name the settings, population or constraints file itself.`,
    )
  const root = parseXml(file)
  if (root.name === 'constraints') {
    const { name, representation, notes } = importConstraints(file)
    return { project: { format: PROJECT_FORMAT, name, representation }, notes }
  }
  if (root.name !== 'settings' && root.name !== 'parameters')
    throw root.error(`A ugp3 file starts with <settings>, <parameters> or <constraints>, not <${root.name}>.`)
  const folder = path.dirname(path.resolve(file))
  const read = root.name === 'settings' ? readMainSettings(root, folder) : readPopulation(root, { folder })
  const home = path.dirname(path.resolve(output))
  return { project: projectOf(read, folder, home), notes: read.notes }
}

function projectOf(read: MainSettings, folder: string, home: string): Fields {
  const { representation, evaluator, objectives, search, stop, seed, seeds = [] } = read
  const relative = (file: string): string => path.relative(home, file).replaceAll(path.sep, '/')
  const project = {
    format: PROJECT_FORMAT,
    // Constraints are often copied from project to project with their id, so the folder says more.
    name: path.basename(folder) || read.name,
    representation,
    evaluator: {
      kind: 'command',
      protocol: 'ugp3',
      command: [''],
      ...evaluator,
      folder: relative(folder) || undefined,
    },
    objectives: Array.from({ length: objectives }, (_, index) => ({
      name: objectives > 1 ? `f${index + 1}` : 'fitness',
      goal: 'maximize',
    })),
    ranking: objectives === 1 ? undefined : read.isPareto ? 'pareto' : 'lexicographic',
    noise: read.isRescored ? { rescore: true } : undefined,
    start: seeds.length > 0 ? { files: seeds.map(relative) } : undefined,
    search,
    stop,
    seed,
  }
  // The round trip drops what is undefined.
  return JSON.parse(JSON.stringify(project)) as Fields
}
