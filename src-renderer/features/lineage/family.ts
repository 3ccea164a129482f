// The part of a run's family tree that is on show. Each function gives a larger one.
import type { Line, Relative } from '#shared/subjects/lineage.ts'

/** Several steps shown as one edge. Those of the main line know their gains, and can be unfolded. */
export interface Fold {
  from: number
  to: number
  steps: number
  gains?: number
}

export interface Family {
  relatives: ReadonlyMap<number, Relative>
  mainLine: ReadonlySet<number>
  folds: readonly Fold[]
}

export const NO_FAMILY: Family = { relatives: new Map(), mainLine: new Set(), folds: [] }

export function withRelatives(
  family: Family,
  relatives: readonly Relative[],
  folds: readonly Fold[] = [],
): Family {
  const isNew = ({ from, to, steps }: Fold): boolean =>
    steps > 1 && !family.folds.some((old) => old.from === from && old.to === to)
  return {
    ...family,
    relatives: new Map([...family.relatives, ...relatives.map((one) => [one.id, one] as const)]),
    folds: [...family.folds, ...folds.filter(isNew)],
  }
}

/** A stretch of the main line, in place of the fold that stood for it. */
export function withLine(family: Family, { stops }: Line, replaced?: Fold): Family {
  const folds = stops
    .slice(1)
    .map(({ id, steps, gains }, index) => ({ from: stops[index].id, to: id, steps, gains }))
  const mainLine = new Set([...family.mainLine, ...stops.map(({ id }) => id)])
  return withRelatives(
    { ...family, mainLine, folds: family.folds.filter((fold) => fold !== replaced) },
    stops,
    folds,
  )
}
