import path from 'node:path'
import type { Fields } from '#shared/editing/document.ts'
import type { Options } from './settingsOptions.ts'

const TIMEOUT_SECONDS = 3600
const SHORT_NAMES = {
  script: 'evaluatorPathName',
  input: 'evaluatorInputPathName',
  output: 'evaluatorOutputPathName',
}

export interface ImportedEvaluator extends Fields {
  command: [string]
  fileName: string
}

/** `options` are a population's, or in the old dialect the main settings'. Gives nothing if they name no evaluator. */
export function readEvaluator(options: Options, folder: string): ImportedEvaluator | undefined {
  const files = options.get('files')
  const [script, input, output] = Object.entries(SHORT_NAMES).map(([short, name]) => {
    const [long, brief] = [options.text(name), files?.attribute(short)?.trim()]
    return long ?? (brief || undefined)
  })
  const place = options.get(SHORT_NAMES.script) ?? files
  if (!place || script === undefined) return undefined
  const { notes } = options
  const inside = (name: string): string => {
    const relative = path.relative(folder, path.resolve(folder, name))
    if (!/^\.\.([/\\]|$)/.test(relative) && !path.isAbsolute(relative))
      return path.isAbsolute(name) ? relative : name
    notes.add(
      place,
      `${name} is now ${path.basename(name)}, in the evaluator's folder, so that each worker has its own.`,
    )
    return path.basename(name)
  }
  const ownFolder = new RegExp(`(?<=^|[\\s="'])${(folder + path.sep).replace(/[^\w\s]/g, '\\$&')}`, 'g')
  const line = script.replace(ownFolder, './')
  if (line !== script)
    notes.add(
      place,
      "Full paths into the evaluator's folder are now relative, so that each worker uses its own copy.",
    )

  const fileName = inside(input ?? 'individual%s.in')
  const fitnessFile = inside(output ?? 'fitness.out')
  if (input === undefined || output === undefined)
    notes.add(
      place,
      `Not both of the evaluator's files are named. It is given ${fileName}, and must write ${fitnessFile}.`,
    )
  const batch = options.whole('concurrentEvaluations', 1, 1000) ?? 1
  const canBatch = fileName.includes('%s')
  if (batch > 1 && !canBatch)
    notes.add(place, `${fileName} has no %s, so each call takes one candidate, not ${batch}.`)
  notes.add(place, 'A candidate that takes more than an hour fails, where ugp3 would wait for ever.')
  options.dropAll(
    ['cacheSize', 'cacheSaved', 'removeTempFiles', 'environment'],
    'every score is cached, and the evaluator works in temporary copies of its folder.',
  )
  return {
    command: [line],
    fileName,
    fitnessFile,
    batch: canBatch ? batch : 1,
    timeout: TIMEOUT_SECONDS,
    retries: 0,
  }
}

/** A group's evaluator takes a file that lists its members' files, so each individual is sent as a group of one. */
export function forGroupsOfOne(evaluator: ImportedEvaluator): ImportedEvaluator {
  const { name, ext: ending } = path.parse(evaluator.fileName.replaceAll('%s', '1').replace(/[^\w.-]/g, '_'))
  const group = name + ending
  const listing = `echo "$1" > ${group}; echo ${group} > individualsToEvaluate.txt; UGP3_OFFSPRING=${group}`
  return {
    ...evaluator,
    command: [`group() { ${listing}; ${evaluator.command[0]} ${group}; }; group`],
    fileName: `${name}individual%s${ending}`,
    batch: 1,
  }
}
