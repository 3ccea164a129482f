import type { PopulationRow } from '#shared/subjects/lineage.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'

export interface Column {
  label: string
  /** The name to sort by. */
  sort: string
  /** Whether the first sort puts the highest first. */
  startsHigh?: boolean
  /** Whole numbers need less room. */
  isWhole?: boolean
  text(row: PopulationRow): string
}

/** The table's columns of numbers, after the id. */
export function columnsOf(objectives: readonly Objective[], measures: readonly string[]): Column[] {
  const hasSize = [...objectives.map(({ name }) => name), ...measures].includes('size')
  return [
    ...objectives.map(({ name, goal }, index): Column => ({
      label: name,
      sort: name,
      startsHigh: goal === 'maximize',
      text: ({ fitness }) => formatNumber(fitness[index]),
    })),
    ...measures.map((name): Column => ({
      label: name,
      sort: name,
      text: (row) => formatNumber(row.measures[name]),
    })),
    ...(hasSize
      ? []
      : [
          {
            label: 'Size',
            sort: 'size',
            isWhole: true,
            text: ({ size }: PopulationRow) => formatCount(size),
          },
        ]),
    {
      label: 'Born',
      isWhole: true,
      sort: 'individual.generation',
      text: ({ generation }) => formatCount(generation),
    },
  ]
}
