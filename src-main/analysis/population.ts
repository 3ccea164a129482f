// Choosing and ordering the individuals of a table.
import type { Individual, Scored } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { compileFormula, type Formula } from '#shared/formula/compile.ts'
import { FormulaFailure, scopeOf, type Variable } from '#shared/formula/scope.ts'
import { quoteName } from '#shared/formula/tokens.ts'
import type { PopulationSelection } from '#shared/subjects/lineage.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError, Problems } from '#shared/problems.ts'
import type { History } from './history.ts'
import { orderByKeys } from './sorting.ts'

const HALL_OF_FAME = 50

export interface Subject {
  history: History
  plan: Plan
  measures: readonly string[]
}

/** A genome is only decoded for a formula that names something in it. */
function variablesOf({ history, plan, measures }: Subject): Map<string, Variable<Scored>> {
  const number = (read: (entry: Scored) => number): Variable<Scored> => ({ type: 'number', read })
  let decoded: Individual | undefined
  const whole = ({ id }: Scored): Individual =>
    decoded?.id === id ? decoded : (decoded = history.individual(id))
  return new Map<string, Variable<Scored>>([
    ...[...plan.goals.variables].map(
      ([name, variable]) =>
        [name, { ...variable, read: (entry: Scored) => variable.read(whole(entry)) }] as const,
    ),
    ...measures.map((name) => [name, number(({ id }) => history.measuresOf(id)?.[name] ?? NaN)] as const),
    ...plan.project.objectives.map(
      ({ name }, index) => [name, number(({ fitness }) => fitness[index])] as const,
    ),
  ])
}

/** These give way to a project's own names, and are always to be had as `individual.NAME`. */
const OWN: [string, Variable<Scored>][] = [
  ['id', { type: 'number', read: ({ id }) => id }],
  ['generation', { type: 'number', read: ({ generation }) => generation }],
  ['operator', { type: 'text', read: ({ operator }) => operator }],
  ['parents', { type: 'number', length: 'varies', read: ({ parents }) => parents }],
  ['violation', { type: 'number', read: ({ violation }) => violation }],
  ['failed', { type: 'number', read: ({ failure }) => Number(failure !== undefined) }],
]

function compile(subject: Subject, source: string, what: string): (entry: Scored) => number {
  const scope = scopeOf(
    new Map([
      ...OWN,
      ...OWN.map(([name, variable]) => [`individual.${name}`, variable] as const),
      ...variablesOf(subject),
    ]),
  )
  const problems = new Problems()
  const formula: Formula<Scored> | undefined = problems.attempt([], () => compileFormula(source, scope))
  if (!formula) throw new InputError(`${what}: ${problems.list[0].message}`)
  return (entry) => {
    try {
      return formula.evaluate(entry)
    } catch (error) {
      if (error instanceof FormulaFailure) return NaN
      throw error
    }
  }
}

/** Writes an individual's sort keys. Those with no value come last, whichever way the sort goes. */
function keyWriter(
  subject: Subject,
  { sort, descending }: PopulationSelection,
): [width: number, write: (entry: Scored, keys: Float64Array, at: number) => void] {
  const direction = descending ? -1 : 1
  if (sort !== 'rank') {
    const valueOf = compile(subject, quoteName(sort ?? ''), 'Sort')
    return [
      2,
      (entry, keys, at) => {
        const value = valueOf(entry)
        keys[at] = Number(Number.isNaN(value))
        keys[at + 1] = direction * value || 0
      },
    ]
  }
  const { signs } = subject.plan.ranking
  return [
    signs.length + 1,
    ({ failure, violation, fitness }, keys, at) => {
      keys[at] = direction * (failure === undefined ? Math.min(violation, Number.MAX_VALUE) : Infinity)
      for (let index = 0; index < signs.length; index++)
        keys[at + 1 + index] = direction * signs[index] * fitness[index] || 0
    },
  ]
}

/** Those of `candidates` that the selection keeps, in its order. */
export async function selectIndividuals(
  subject: Subject,
  candidates: ArrayLike<number>,
  wanted: PopulationSelection,
  pacer: Pacer,
): Promise<ArrayLike<number>> {
  const { history, plan } = subject
  const isFame = wanted.only === 'fame'
  const sort = isFame ? 'rank' : wanted.sort
  const passes = wanted.filter.trim() === '' ? undefined : compile(subject, wanted.filter, 'Filter')
  const [width, writeKeys] = sort
    ? keyWriter(subject, isFame ? { ...wanted, sort, descending: false } : wanted)
    : [0]
  const ids = new Uint32Array(candidates.length)
  const keys = new Float64Array(candidates.length * width)
  let count = 0
  for (let index = 0; index < candidates.length; index++) {
    const entry = history.entry(candidates[index])
    const isShown =
      wanted.only === 'failures'
        ? entry.failure !== undefined
        : !isFame || (entry.failure === undefined && entry.violation === 0)
    if (isShown && (!passes || passes(entry))) {
      writeKeys?.(entry, keys, count * width)
      ids[count++] = entry.id
    }
    if (pacer.isDue(passes || sort !== 'rank' ? 16 : 1)) await pacer.rest()
  }
  if (!sort) return ids.subarray(0, count)
  const ordered = (await orderByKeys(keys.subarray(0, count * width), width, pacer)).map((row) => ids[row])
  if (!isFame) return ordered

  // The hall of fame has each design once, as the individual that first had it.
  const famous = new Map<string | number, number>()
  for (let place = 0; place < ordered.length && famous.size < HALL_OF_FAME; place++) {
    const design = plan.representation.identity(
      history.individual(ordered[place]).genome,
      plan.goals.seesStructure,
    )
    if (!famous.has(design)) famous.set(design, ordered[place])
    if (pacer.isDue(64)) await pacer.rest()
  }
  const best = [...famous.values()]
  return wanted.sort ? selectIndividuals(subject, best, { ...wanted, only: 'all', filter: '' }, pacer) : best
}
