// A comparison's tables as text, for the command line and the report. The first row of each is its head.
import type { Comparison } from '#shared/subjects/comparison.ts'
import { formatP } from '#shared/subjects/comparisonWords.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'

export type Rows = string[][]

const share = (value: number): string => value.toFixed(2)

/** What was measured, and how. */
export function describeMeasure({ measure, progress, budget, target, reference }: Comparison): string {
  const when = budget === null ? 'at the end of each run' : `within ${formatCount(budget)} evaluations`
  return [
    `Result: ${measure.name}, ${when}; ${measure.goal === 'minimize' ? 'lower' : 'higher'} is better.`,
    ...(target === null ? [] : [`Target: ${progress.name} ${formatNumber(target)}.`]),
    ...(reference ? [`Reference for hypervolumes: ${reference.map(formatNumber).join(', ')}.`] : []),
  ].join(' ')
}

export function groupRows({ groups }: Comparison): Rows {
  return [
    ['Group', 'Runs', 'Median', '95% interval', 'Lowest', 'Highest', 'Reached target'],
    ...groups.map(({ name, runs, median, interval }) => {
      const results = Float64Array.from(runs.flatMap(({ result }) => result ?? [])).sort()
      return [
        name,
        formatCount(runs.length),
        formatNumber(median),
        interval?.map(formatNumber).join(' to ') ?? '–',
        formatNumber(results.at(0)),
        formatNumber(results.at(-1)),
        `${runs.filter(({ reachedAt }) => reachedAt !== null).length} of ${runs.length}`,
      ]
    }),
  ]
}

export function pairRows({ pairs }: Comparison): Rows {
  return [
    ['A', 'B', 'U', 'p', 'Adjusted p', 'A12', '95% interval', 'Better'],
    ...pairs.map(({ a, b, u, p, isExact, pAdjusted, a12, a12Interval, isTooFew, better }) => [
      a,
      b,
      String(u),
      `${formatP(p)}${isExact ? ' (exact)' : ''}`,
      formatP(pAdjusted),
      share(a12),
      a12Interval?.map(share).join(' to ') ?? '–',
      better ?? (isTooFew ? 'too few runs' : 'not clear'),
    ]),
  ]
}

export function describeKruskalWallis({ kruskalWallis: test }: Comparison): string {
  return test ? `Kruskal-Wallis over all the groups: H ${formatNumber(test.h)}, p ${formatP(test.p)}.` : ''
}

export function differenceRows({ groups, differences }: Comparison): Rows {
  return [
    ['Setting', ...groups.map(({ name }) => name)],
    ...differences.map(({ setting, values }) => [setting, ...values.map((some) => some.join('; ') || '–')]),
  ]
}

export function runRows({ groups, isPareto, on }: Comparison): Rows {
  const hasVolumes = isPareto && on !== 'hypervolume'
  return [
    [
      'Group',
      'Run',
      'Seed',
      'Status',
      'Evaluations',
      'Result',
      'Reached target at',
      ...(hasVolumes ? ['Hypervolume'] : []),
    ],
    ...groups.flatMap(({ name, runs }) =>
      runs.map(({ run, seed, status, evaluations, result, reachedAt, hypervolume }) => [
        ...[name, String(run), String(seed), status, formatCount(evaluations), formatNumber(result)],
        reachedAt === null ? '–' : formatCount(reachedAt),
        ...(hasVolumes ? [formatNumber(hypervolume)] : []),
      ]),
    ),
  ]
}
