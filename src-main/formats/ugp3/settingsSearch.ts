// A population's search and stop rules.
import type { Fields } from '#shared/editing/document.ts'
import { LIMITS } from '#shared/limits.ts'
import type { StopRules } from '#shared/project/schema.ts'
import { readOperators } from './settingsOperators.ts'
import type { Options } from './settingsOptions.ts'
import { LARGEST_COUNT, realByPrefix } from './xml.ts'

const MOST_ENTRANTS = 10_000
const DISTANCES = ['hamming', 'editing', 'entropic']

interface Traits {
  isPareto: boolean
  isRescored: boolean
  operatorSet?: string
}

export function readSearch(options: Options, { isPareto, isRescored, operatorSet }: Traits): Fields {
  const mu = options.whole('mu', 1, LIMITS.population)
  if (mu === undefined) throw options.root.error('<parameters> needs a <mu> inside it.')
  const lambda = options.get('lambda')
  if (lambda) options.notes.add(lambda, 'lambda counts children, where ugp3 counts the uses of operators.')
  if (isRescored && options.whole('maximumAge', 0, LARGEST_COUNT))
    options.dropAll(['maximumAge'], 'survivors that are scored afresh do not age.')
  const [maxAge, elites] = [
    isRescored ? undefined : options.whole('maximumAge', 0, LARGEST_COUNT),
    options.whole('eliteSize', 0, mu),
  ]
  const eliteSize = options.get('eliteSize')
  if (isPareto && maxAge && eliteSize && (elites ?? 0) > 1)
    options.notes.add(
      eliteSize,
      `The first front and the best ${elites} do not age, where ugp3 spares ${elites} fronts.`,
    )
  const weight = options.real('diffevodw', 0.001, 2)
  const crossoverRate = options.real('diffevocp', 0, 1)
  return {
    algorithm: 'plus',
    mu,
    lambda: options.whole('lambda', 1, LIMITS.population),
    initial: options.whole('nu', 1, LIMITS.population),
    selection: readSelection(options, mu),
    maxAge,
    elites,
    ...readNiching(options, isPareto),
    sigma: options.real('sigma', 0, 0.99),
    inertia: options.real('inertia', 0, 1),
    ...readOperators(options, operatorSet),
    differential: (weight ?? crossoverRate) === undefined ? undefined : { weight, crossoverRate },
  }
}

function readNiching(options: Options, isPareto: boolean): Fields {
  const factor = options.real('cloneScalingFactor', 0, 1)
  if (isPareto) {
    options.dropAll(
      factor ? ['cloneScalingFactor', 'fitnessSharing'] : ['fitnessSharing'],
      'a Pareto front is spread by crowding, and has no clones.',
    )
    return {}
  }
  const element = options.get('fitnessSharing')
  const distance = element?.string('distance', 'hamming').trim()
  if (element && !DISTANCES.includes(distance as string))
    throw element.error(`The distance "${distance}" is not one of ${DISTANCES.join(', ')}.`)
  const radius = options.realOf(element, 'radius', 0, Number.MAX_VALUE)
  return {
    ...(factor && { removeClones: false, cloneScaling: factor }),
    sharing: radius ? { distance, radius } : undefined,
  }
}

function readSelection(options: Options, mu: number): Fields | undefined {
  const oldHole = options.real('fitnessHole', 0, 1)
  const element = options.get('selection')
  if (!element) return oldHole ? { kind: 'tournament', hole: oldHole } : undefined
  const type = element.string('type').trim()
  if (type === 'ranking') {
    const [pressure, ...range] = ['', 'Min', 'Max'].map((end) =>
      options.realOf(element, `pressure${end}`, 1, 2),
    )
    if (range.some((end) => end !== undefined && end !== pressure))
      options.notes.add(element, 'The pressure of ranking stays as it starts, and does not adapt.')
    return { kind: 'rank', pressure }
  }
  if (!['tournament', 'tournamentWithFitnessHole'].includes(type))
    options.notes.add(element, `The selection "${type}" became an ordinary tournament.`)
  const [size, least, most] = ['', 'Min', 'Max'].map((end) => {
    const share = options.realOf(element, `metaTau${end}`, 0, 1)
    const entrants = share === undefined ? undefined : Math.min(Math.max(1, share * mu), MOST_ENTRANTS)
    return options.realOf(element, `tau${end}`, 1, MOST_ENTRANTS) ?? entrants
  })
  const ends = [size, least, most].filter((end) => end !== undefined)
  const sizes = [Math.min(...ends), Math.max(...ends)]
  return {
    kind: 'tournament',
    size: size ?? least,
    sizes: sizes[0] < sizes[1] ? sizes : undefined,
    hole: (options.realOf(element, 'fitnessHole', 0, 1) ?? oldHole) || undefined,
  }
}

export function readStop(options: Options, objectives: number, isPareto: boolean): StopRules {
  const limit = (name: string): number | undefined => {
    const value = options.whole(name, 0, Number.MAX_SAFE_INTEGER)
    if (value === 0) options.dropAll([name], 'a limit of 0 would end the run at once.')
    return value || undefined
  }
  const time = options.get('maximumTime')
  const [hours, minutes, seconds] = ['hours', 'minutes', 'seconds'].map(
    (unit) => options.realOf(time, unit, 0, LARGEST_COUNT) ?? 0,
  )
  const stop = {
    generations: limit('maximumGenerations'),
    evaluations: limit('maximumEvaluations'),
    seconds: 3600 * hours + 60 * minutes + seconds || undefined,
    stagnation: limit('maximumSteadyStateGenerations'),
    target: readTarget(options, objectives, isPareto),
  }
  const steady = options.get('maximumSteadyStateGenerations')
  if (isPareto && steady && stop.stagnation)
    options.notes.add(
      steady,
      'Stagnation counts generations that add nothing to the front, where ugp3 watches its size.',
    )
  if (Object.values(stop).every((rule) => rule === undefined))
    options.notes.add(
      options.root,
      "There is no stop rule, so a run ends at Cultivar's default number of generations.",
    )
  return stop
}

function readTarget(options: Options, objectives: number, isPareto: boolean): StopRules['target'] {
  const element = options.get('maximumFitness')
  const words = options.text('maximumFitness')?.split(/\s+/)
  if (!element || !words) return undefined
  const values = words.slice(0, objectives).map((word) => {
    const value = realByPrefix(word)
    if (value === undefined) throw element.error(`maximumFitness should be numbers, but it has "${word}".`)
    if (value !== Number(word)) options.notes.add(element, `"${word}" is read as ${value}, as in ugp3.`)
    return value
  })
  if (words.length > objectives)
    options.notes.add(element, `maximumFitness is cut to its first ${objectives}, one for each objective.`)
  if (values.length > 1 && !isPareto)
    options.notes.add(
      element,
      'The run stops when every value of the target is reached, where ugp3 also stops once the first is passed.',
    )
  return values.length > 1 ? values : values[0]
}
