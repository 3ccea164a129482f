import { existsSync } from 'node:fs'
import type { Fields } from '#shared/editing/document.ts'
import { LIMITS } from '#shared/limits.ts'
import type { StopRules } from '#shared/project/schema.ts'
import { findFile } from '../findFile.ts'
import { importConstraints } from './constraints.ts'
import { forGroupsOfOne, readEvaluator, type ImportedEvaluator } from './settingsEvaluator.ts'
import { Options } from './settingsOptions.ts'
import { readSearch, readStop } from './settingsSearch.ts'
import type { XmlElement } from './xml.ts'

const TYPES = ['enhanced', 'multiObjective', 'group']
const GROUP_OPTIONS = [
  ...['minIndPerGroup', 'maxIndPerGroup', 'groupNu', 'groupMu', 'minGroups', 'maxGroups'],
  ...['groupFitnessSharing', 'individualContributionScalingFactor'],
]

/** What the main settings say about every population. `folder` is where ugp3 would run. */
export interface Surroundings {
  folder: string
  evaluator?: ImportedEvaluator
  objectives?: number
  operatorSet?: string
}

export interface Population {
  name: string
  representation: Fields
  evaluator?: ImportedEvaluator
  objectives: number
  isPareto: boolean
  isRescored: boolean
  search: Fields
  stop: StopRules
  notes: string[]
}

/** The file that an attribute names. */
export function fileNamedBy(element: XmlElement, attribute: string, folder: string): string {
  const name = element.string(attribute).trim()
  const file = findFile(folder, name)
  if (name === '' || !existsSync(file)) throw element.error(`There is no file "${name}" in ${folder}.`)
  return file
}

export function readPopulation(root: XmlElement, around: Surroundings): Population {
  if (root.name !== 'parameters')
    throw root.error(`A population file starts with <parameters>, not <${root.name}>.`)
  const options = new Options(root)
  for (const child of root.children())
    for (const option of child.name === 'evaluation' ? child.children() : [child])
      options.add(option.name, option)
  const type = root.string('type', 'enhanced').trim()
  if (!TYPES.includes(type)) throw root.error(`The type "${type}" is not one of ${TYPES.join(', ')}.`)

  const source = options.get('constraints')
  if (!source) throw root.error('<parameters> needs a <constraints> inside it.')
  const { name, representation, notes } = importConstraints(fileNamedBy(source, 'value', around.folder))
  const objectives = options.whole('fitnessParameters', 1, LIMITS.objectives) ?? around.objectives
  if (objectives === undefined) throw root.error('<parameters> needs a <fitnessParameters> inside it.')
  const isPareto = type === 'multiObjective' && objectives > 1
  const isRescored = options.get('invalidateFitnessAfterGeneration')?.boolean('value') ?? false
  let evaluator = readEvaluator(options, around.folder) ?? around.evaluator
  if (!evaluator)
    options.notes.add(
      root,
      'No evaluator is named here. In the old dialect it is in ugp3.settings.xml: import that.',
    )
  if (type === 'group') {
    evaluator &&= forGroupsOfOne(evaluator)
    options.notes.add(
      root,
      'Cultivar has no groups. This is now an ordinary population, and each individual is scored as a group of one.',
    )
  }
  options.dropAll(GROUP_OPTIONS, 'there are no groups.')
  const search = readSearch(options, { isPareto, isRescored, operatorSet: around.operatorSet })
  const stop = readStop(options, objectives, isPareto)
  return {
    name,
    representation,
    evaluator,
    objectives,
    isPareto,
    isRescored,
    search,
    stop,
    notes: [...options.report(), ...notes],
  }
}
