// A run's individuals and its generations, as rows to export.
import type { Individual } from '#engine/individual.ts'
import type { Records } from '#formats/records.ts'
import type { ViewGene } from '#shared/views/genomeView.ts'
import { latestStars } from '#store/tables/choices.ts'
import type { Database } from '#store/database.ts'
import { measureNames, readFigures, SPREAD, TOTALS, type Figures } from '#store/history/figures.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

function* individualsOf(saved: SavedRun): Iterable<Individual> {
  const { individuals } = saved.details()
  for (let id = 1; id <= individuals; id++) if (saved.history.has(id)) yield saved.history.individual(id)
}

export function individualRecords(database: Database, saved: SavedRun): Records<Individual> {
  const { representation, project } = saved.plan
  const { objectives } = project
  const measures = measureNames(database, saved.run).filter(
    (measure) => !objectives.some(({ name, formula }) => name === measure && !formula),
  )
  const genesOf = ({ genome }: Individual): readonly ViewGene[] =>
    (representation.fromValues && representation.view(genome).genes) ?? []
  const stars = saved.plan.isByEye ? latestStars(database, saved.run) : undefined
  const [first] = individualsOf(saved)
  const valueNames = (first ? genesOf(first) : []).flatMap(({ name, values }) =>
    values.map((_, index) => (values.length === 1 ? name : `${name}[${index}]`)),
  )
  const taken = new Set(['id', 'generation', 'operator', 'parents', 'violation', 'failure', 'text'])
  const distinct = (name: string, kind: string): string => {
    while (taken.has(name)) name = `${kind}.${name}`
    taken.add(name)
    return name
  }
  // Every design of genes has the same size.
  const hasSize =
    !representation.fromValues &&
    !objectives.some(({ name, formula = name }) => name === 'size' && formula === 'size')
  return {
    items: individualsOf(saved),
    header: [
      ...['id', 'generation', 'operator', 'parents'],
      ...objectives.map(({ name }) => distinct(name, 'fitness')),
      ...(stars ? [distinct('stars', 'individual')] : []),
      ...measures.map((name) => distinct(name, 'measure')),
      ...(hasSize ? [distinct('size', 'individual')] : []),
      ...['violation', 'failure', 'text'],
      ...valueNames.map((name) => distinct(name, 'gene')),
    ],
    cellsOf(one) {
      const measured = new Map(Object.entries(one.measures ?? {}))
      return [
        ...[one.id, one.generation, one.operator, one.parents.join(' ')],
        ...one.fitness,
        ...(stars ? [stars.get(one.id)] : []),
        ...measures.map((name) => measured.get(name)),
        ...(hasSize ? [representation.size(one.genome)] : []),
        ...[one.violation, one.failure, representation.print(one.genome).replace(/\n$/, '')],
        ...genesOf(one).flatMap(({ values }) => values),
      ]
    },
    objectOf({
      id,
      generation,
      operator,
      parents,
      fitness,
      measures = {},
      violation,
      failure = null,
      genome,
    }) {
      const text = representation.print(genome)
      return {
        ...{ id, generation, operator, parents },
        fitness: Object.fromEntries(objectives.map(({ name }, index) => [name, fitness[index]])),
        stars: stars && (stars.get(id) ?? null),
        size: representation.fromValues ? undefined : representation.size(genome),
        ...{ measures, violation, failure, text },
        genes: representation.fromValues && JSON.parse(text),
      }
    },
  }
}

export function generationRecords(database: Database, saved: SavedRun): Records<Figures> {
  const names = saved.plan.project.objectives.map(({ name }) => name)
  return {
    items: readFigures(database, saved.run),
    header: [...TOTALS, ...names.flatMap((name) => SPREAD.map((figure) => `${name}.${figure}`))],
    cellsOf: ({ totals, spreads }) => [
      ...TOTALS.map((total) => totals[total]),
      ...names.flatMap((_, index) => SPREAD.map((figure) => spreads[index]?.[figure])),
    ],
    objectOf: ({ totals, spreads }) => ({
      ...totals,
      fitness: Object.fromEntries(names.map((name, index) => [name, spreads[index] ?? null])),
    }),
  }
}
