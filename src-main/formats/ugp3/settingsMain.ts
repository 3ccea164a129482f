// ugp3.settings.xml, whose populations become one, on islands if there are several.
import { existsSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import type { Fields } from '#shared/editing/document.ts'
import { LIMITS } from '#shared/limits.ts'
import { findFile } from '../findFile.ts'
import { readDataFile } from '../textFile.ts'
import { readEvaluator } from './settingsEvaluator.ts'
import { Options } from './settingsOptions.ts'
import { fileNamedBy, readPopulation, type Population } from './settingsPopulation.ts'
import { parseXml, type XmlElement } from './xml.ts'

const RECOVERY = ['recoveryOutput', 'recoveryOverwriteOutput', 'recoveryDiscardFitness']
const RECOVERY_INPUTS = ['recoveryInput', 'recoveryInputPopulations']

export interface MainSettings extends Population {
  seed?: number
  /** The full paths of programs to start from. */
  seeds?: string[]
}

export function readMainSettings(root: XmlElement, folder: string): MainSettings {
  const options = optionsOf(root)
  const flag = (name: string): boolean => options.get(name)?.boolean('value', true) ?? false
  const [hasAll, hasNone] = [flag('allOperatorsEnabled'), flag('allOperatorsDisabled')]
  const around = {
    folder,
    evaluator: readEvaluator(options, folder),
    objectives: options.whole('parametersCount', 1, LIMITS.objectives),
    operatorSet: hasAll ? 'all' : hasNone ? 'none' : undefined,
  }
  const entries = [
    ...(options.get('populations')?.children('population') ?? []),
    options.get('population') ?? [],
  ].flat()
  if (entries.length === 0) throw root.error('These settings name no population.')
  const all = entries.map((entry) => ({
    entry,
    label: entry.string('name', 'population'),
    population: readPopulation(parseXml(fileNamedBy(entry, 'value', folder)), around),
  }))
  const [{ population: first, label: firstLabel }] = all
  const differs = (other: Population, fields: (keyof Population)[]): boolean =>
    fields.some((field) => !isDeepStrictEqual(other[field], first[field]))
  const kept = all.filter(({ entry, label, population }) => {
    if (differs(population, ['representation', 'evaluator', 'objectives', 'isPareto'])) {
      options.drop(
        entry,
        `Left out the population "${label}", whose constraints or evaluator differ from those of "${firstLabel}". Import its own file as another project.`,
      )
      return false
    }
    if (differs(population, ['search', 'stop', 'isRescored']))
      options.notes.add(
        entry,
        `The population "${label}" now has the search and stop rules of "${firstLabel}".`,
      )
    return true
  })
  const seeds = [...new Set(kept.flatMap(({ entry }) => readSeeds(entry, folder, options)))]
  if (seeds.length > 0 && kept.length > 1)
    options.notes.add(
      root,
      'The seed programs are dealt out among all the islands, whichever population named them.',
    )
  const islands = readIslands(options, kept.length)
  const seed = options.whole('randomSeed', 0, Number.MAX_SAFE_INTEGER) || undefined
  dropHousekeeping(options)
  const { evaluations } = first.stop
  return {
    ...first,
    search: { ...first.search, islands },
    stop: {
      ...first.stop,
      evaluations: evaluations && Math.min(evaluations * kept.length, Number.MAX_SAFE_INTEGER),
    },
    seed,
    seeds,
    notes: [...new Set([...kept.flatMap(({ population }) => population.notes), ...options.report()])],
  }
}

function optionsOf(root: XmlElement): Options {
  const options = new Options(root)
  for (const context of root.children('context')) {
    if (context.string('name', '').trim() === 'logging') {
      options.drop(context, 'Left out logging: each run has its own log.')
      continue
    }
    for (const option of context.children('option')) {
      // The old dialect says what each value's type is.
      option.attribute('type')
      options.add(option.string('name').trim(), option)
    }
  }
  return options
}

function dropHousekeeping(options: Options): void {
  const isUsed = (name: string): boolean => Boolean(options.get(name)?.attribute('value')?.trim())
  options.dropAll(
    RECOVERY_INPUTS.filter(isUsed),
    'a saved state of ugp3 cannot be read. Start from its best programs instead.',
  )
  options.dropAll(
    ['statisticsPathName', ...RECOVERY],
    'every run is saved with its statistics, and can be resumed.',
  )
  options.dropAll(['merge'], 'it moves nobody in ugp3 either.')
  options.dropAll(['further'], 'resume a run with a larger budget instead.')
}

function readIslands(options: Options, count: number): Fields | undefined {
  if (count === 1) return void options.dropAll(['migration'], 'there is one population.')
  const element = options.get('migration')
  const [, migrants, every] =
    /^classical\s*;\s*(\d{1,6})\s*;\s*([1-9]\d{0,8})\s*;?$/.exec(options.text('migration') ?? '') ?? []
  if (element && !every)
    options.drop(element, 'Left out migration, which is not of the form "classical; MIGRANTS; GENERATIONS".')
  options.notes.add(
    element ?? options.root,
    `The ${count} populations are now islands, which share one budget of evaluations${every ? ' and send their best' : ' and exchange nobody'}.`,
  )
  return every
    ? { count, every: Number(every), migrants: Number(migrants), topology: 'all' }
    : { count, migrants: 0 }
}

/** A seeding file lists the files of programs. */
function readSeeds(entry: XmlElement, folder: string, options: Options): string[] {
  const list = entry.attribute('seedingFile')?.trim()
  if (!list) return []
  const found = (name: string): string[] => {
    const file = findFile(folder, name)
    if (existsSync(file)) return [file]
    options.notes.add(entry, `Left out the seeding file "${name}", which is not there.`)
    return []
  }
  const namesOn = (line: string): string[] =>
    line === '' ? [] : existsSync(findFile(folder, line)) ? [line] : line.split(/\s+/)
  return found(list)
    .flatMap((file) => readDataFile(file).text.split(/[\r\n]+/))
    .flatMap((line) => namesOn(line.trim()))
    .flatMap(found)
}
