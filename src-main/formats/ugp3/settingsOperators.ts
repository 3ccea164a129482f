import { distance } from 'fastest-levenshtein'
import type { Fields } from '#shared/editing/document.ts'
import type { Options } from './settingsOptions.ts'

const SMART: Record<string, string> = {
  singleParameterAlterationMutation: 'alter-parameter',
  alterationMutation: 'alter-node',
  insertionMutation: 'insert-node',
  removalMutation: 'remove-node',
  replacementMutation: 'replace-node',
  subGraphInsertionMutation: 'insert-section',
  subGraphRemovalMutation: 'remove-section',
  subGraphReplacementMutation: 'regrow-section',
  onePointCrossover: 'one-point-crossover',
  twoPointCrossover: 'two-point-crossover',
  onePointImpreciseCrossover: 'one-point-crossover',
  twoPointImpreciseCrossover: 'two-point-crossover',
  uniformCrossover: 'uniform-crossover',
  swapMutation: 'swap',
  inverOverCrossover: 'inver-over',
}
const ALL: Record<string, string> = {
  ...SMART,
  scanMutationINTEGER: 'scan-integer',
  scanMutationFLOAT: 'scan-real',
  scanMutationBITARRAY: 'scan-bits',
  scanMutationCONSTANT: 'scan-choice',
  scanMutationINNERLABEL: 'scan-reference',
  bitStringFlipOneMutation: 'flip-bit',
  bitStringSetOneMutation: 'set-bit',
  bitStringResetOneMutation: 'reset-bit',
  bitStringFlip1Mutation: 'flip-bit',
  bitStringFlip3Mutation: 'flip-3-bits',
  bitStringFlip5Mutation: 'flip-5-bits',
  bitStringFlipUniformMutation: 'flip-bits-uniformly',
  bitStringLocalMajorityMutation: 'local-majority',
  bitStringLocalMinorityMutation: 'local-minority',
  bitStringGlobalMajorityMutation: 'global-majority',
  bitStringGlobalMinorityMutation: 'global-minority',
  simpleDifferential: 'differential',
  allopatricDifferential: 'allopatric-differential',
  randomizer: 'randomize',
}
const SETS = new Map([
  ['smart', SMART],
  ['all', ALL],
  ['none', {}],
])
const OLD_CROSSOVER = /^(one|two)PointSafe(Simple)?Crossover$/

/** The search's `operators` and `adapt`. `imposed` is the set that the main settings ask for, if any. */
export function readOperators(options: Options, imposed?: string): Fields {
  const { notes } = options
  const old = options.get('operatorsStatistics')
  const list = options.get('operators') ?? old
  if (old && old !== list) options.drop(old, 'Left out <operatorsStatistics>, as there is <operators>.')
  const written = list?.string('default', list === old ? 'none' : 'smart').trim() ?? 'smart'
  if (list && !SETS.has(written))
    notes.add(list, `The set of operators "${written}" is unknown, so it is "smart".`)
  const set = SETS.get(imposed ?? written) ?? SMART
  const weights = new Map(Object.keys(set).map((name) => [name, 1]))
  const leftOut = { unknown: [] as string[], unmatched: [] as string[] }
  const renamed: string[] = []

  for (const operator of list?.children('operator') ?? []) {
    const given = operator.string('ref').trim()
    const name = given.replace(OLD_CROSSOVER, '$1PointCrossover')
    const weight = operator.child('weight')
    weight?.ignore()
    const chance = operator.boolean('enabled', true) ? Math.max(0, weight?.real('current', 1) ?? 1) : 0
    if (name !== given) renamed.push(given)
    if (Object.hasOwn(ALL, name)) {
      weights.set(name, chance)
      continue
    }
    operator.ignore()
    const likely = Object.keys(ALL).find((known) => distance(known.toLowerCase(), name.toLowerCase()) <= 1)
    if (!/^(group|localSearch$)/.test(name))
      leftOut.unknown.push(likely ? `${name} (did you mean ${likely}?)` : name)
    else if (chance > 0) leftOut.unmatched.push(name)
  }

  const place = list ?? options.root
  const remark = (names: string[], words: string): void =>
    void (names.length > 0 && notes.add(place, `${words}: ${names.join(', ')}.`))
  remark(leftOut.unknown, 'Left out operators that ugp3 3.4 does not know either')
  remark(leftOut.unmatched, 'Left out operators that Cultivar does not have')
  remark(renamed, 'These old operators became the one-point and two-point crossovers')
  if (list?.children('operator').some((operator) => operator.child('weight')))
    notes.add(
      place,
      "The operators' weights are kept as starting chances, without their minimum and maximum.",
    )
  const selector = list?.attribute('selector')?.trim()
  if (selector === 'random')
    notes.add(place, "Choosing operators at random also keeps sigma and the tournament's size as they start.")
  else if (selector !== undefined)
    notes.add(place, `Cultivar's own bandit chooses among the operators, in place of "${selector}".`)

  const operators: Record<string, number> = {}
  for (const [name, weight] of weights)
    if (weight > 0) operators[ALL[name]] = Math.max(weight, operators[ALL[name]] ?? 0)
  const isUntouched = set === SMART && [...weights].every(([name, weight]) => name in SMART && weight === 1)
  const isEmpty = Object.keys(operators).length === 0
  if (isUntouched || isEmpty)
    notes.add(
      place,
      `${isEmpty ? 'No operator is left, so the' : 'The'} operators are Cultivar's defaults${isEmpty ? '' : ', in place of the "smart" set'}.`,
    )
  return {
    operators: isUntouched || isEmpty ? undefined : operators,
    adapt: selector === 'random' ? false : undefined,
  }
}
