import type { BirthsPoint } from '#shared/subjects/dashboard.ts'

/** An operator such as "crossover+weights" counts once for each of its steps. */
export function bySteps(point: BirthsPoint): BirthsPoint {
  const operators: BirthsPoint['operators'] = {}
  for (const [name, { uses, gains }] of Object.entries(point.operators))
    for (const step of new Set(name.split('+'))) {
      const tally = (operators[step] ??= { uses: 0, gains: 0 })
      tally.uses += uses
      tally.gains += gains
    }
  return { ...point, operators }
}
