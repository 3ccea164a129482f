// A comparison's figures. Each is left out if it would be empty.
import type { Comparison, CurvePoint } from '#shared/subjects/comparison.ts'
import { counted, formatNumber } from '#shared/numbers.ts'
import { axisOf } from './axis.ts'
import { markup, type Markup } from './markup.ts'
import { colourOf, dots, line, pathOf, plot, shortened, type Spot } from './plot.ts'

/** Fronts are drawn for each two of so many objectives. */
const MOST_OBJECTIVES = 4
const BOX_ROW = 46
const GOLDEN_RATIO = 0.618034

export interface Figure {
  image: Markup
  caption: string
}

const isDrawable = (value: number | null): value is number => Number.isFinite(value)
const namesOf = ({ groups }: Comparison): string[] => groups.map(({ name }) => name)

/** Each value holds until the next. */
const stepped = (spots: readonly Spot[]): Spot[] =>
  spots.flatMap((spot, index): Spot[] => (index > 0 ? [[spot[0], spots[index - 1][1]], spot] : [spot]))

/** The unbroken stretches of the points that pass. */
function stretchesOf(curve: readonly CurvePoint[], passes: (point: CurvePoint) => boolean): CurvePoint[][] {
  const stretches: CurvePoint[][] = [[]]
  for (const point of curve) {
    if (passes(point)) stretches[stretches.length - 1].push(point)
    else stretches.push([])
  }
  return stretches.filter(({ length }) => length > 0)
}

function curves(comparison: Comparison): Figure[] {
  const { groups, progress, on, isPareto } = comparison
  const points = groups.flatMap(({ curve }) => curve)
  if (!points.some(({ median }) => isDrawable(median))) return []
  const isSampled = on === 'hypervolume'
  const subject = isSampled
    ? 'Hypervolume'
    : `Best ${progress.name} ${isPareto ? 'in the population' : 'so far'}`
  const image = plot({
    label: `${subject}, against evaluations`,
    x: axisOf('Evaluations', [0, ...points.map(({ evaluations }) => evaluations)]),
    y: axisOf(
      subject,
      points.flatMap((point) => [point.lowerQuartile, point.median, point.upperQuartile]),
    ),
    legend: { names: namesOf(comparison), mark: 'line' },
    draw(at) {
      const trace = (stretch: CurvePoint[], key: keyof CurvePoint): Spot[] => {
        const spots = stretch.map((point) => at(point.evaluations, point[key] as number))
        return isSampled ? spots : stepped(spots)
      }
      const bands = groups.map(({ curve }, series) =>
        stretchesOf(curve, (point) => isDrawable(point.lowerQuartile) && isDrawable(point.upperQuartile)).map(
          (stretch) =>
            markup`<path d="${pathOf([...trace(stretch, 'lowerQuartile'), ...trace(stretch, 'upperQuartile').reverse()])}Z" fill="${colourOf(series)}" fill-opacity="0.18"/>`,
        ),
      )
      const medians = groups.map(({ curve }, series) =>
        stretchesOf(curve, ({ median }) => isDrawable(median)).map((stretch) =>
          (stretch.length > 1 ? line : dots)(series, trace(stretch, 'median')),
        ),
      )
      return [bands, medians]
    },
  })
  const ended = points.some((point) => point.ended > 0)
    ? ' A run that has ended counts with its last value.'
    : ''
  return [
    {
      image,
      caption: `${subject}: each group's median, in a band from the lower to the upper quartile.${ended}`,
    },
  ]
}

function boxes({ groups, measure }: Comparison): Figure[] {
  const results = groups.map(({ runs }) => runs.map(({ result }) => result))
  if (!results.flat().some(isDrawable)) return []
  const image = plot({
    label: `Box plots of ${measure.name}`,
    x: axisOf(
      `${measure.name} (${measure.goal === 'minimize' ? 'lower' : 'higher'} is better)`,
      results.flat(),
    ),
    y: {
      title: '',
      ticks: groups.map(({ name }, value) => ({ value, label: shortened(name, 34) })),
      shareOf: (value) => 1 - (value + 0.5) / groups.length,
    },
    height: BOX_ROW * groups.length,
    draw: (at) =>
      groups.map(({ box }, series) => {
        if (!box) return null
        const [low, start, middle, end, high] = [
          box.lowest,
          box.lowerQuartile,
          box.median,
          box.upperQuartile,
          box.highest,
        ].map((value) => at(value, series)[0])
        const y = at(box.median, series)[1]
        const spots = results[series]
          .filter(isDrawable)
          .map((result, index) => at(result, series + 0.44 * (((0.5 + index * GOLDEN_RATIO) % 1) - 0.5)))
        return markup`<path d="M${low} ${y - 6}v12m0-6H${start}V${y - 14}H${end}V${y + 14}H${start}V${y}M${end} ${y}H${high}m0-6v12" fill="${colourOf(series)}" fill-opacity="0.14" stroke="${colourOf(series)}"/>${dots(series, spots)}<path d="M${middle} ${y - 14}v28" stroke="#222" stroke-width="2"/>`
      }),
  })
  const hidden = results.flat().filter((result) => !isDrawable(result)).length
  const note =
    hidden > 0
      ? ` The boxes leave out ${counted(hidden, 'run')} without a finite result, which the tests and the tables count.`
      : ''
  return [
    { image, caption: `Each run's result as a dot, with the group's median, quartiles and range.${note}` },
  ]
}

function attainment(comparison: Comparison): Figure[] {
  const { groups, progress, target } = comparison
  if (groups.every((group) => group.attainment.length === 0)) return []
  const ends = groups.map(({ curve }) => curve.at(-1)?.evaluations ?? 0)
  const image = plot({
    label: 'Share of runs that reached the target, against evaluations',
    x: axisOf('Evaluations', [0, ...ends]),
    y: axisOf('Runs that reached the target (%)', [0, 100]),
    height: 240,
    legend: { names: namesOf(comparison), mark: 'line' },
    draw: (at) =>
      groups.map(({ attainment: steps }, series) => {
        const last = { evaluations: ends[series], share: steps.at(-1)?.share ?? 0 }
        const spots = [...steps, last].map(({ evaluations, share }) => at(evaluations, 100 * share))
        return line(series, stepped([at(0, 0), ...spots]))
      }),
  })
  const bound = progress.goal === 'minimize' ? 'less' : 'more'
  return [
    {
      image,
      caption: `The share of each group's runs whose ${progress.name} had reached ${formatNumber(target)} or ${bound}.`,
    },
  ]
}

function fronts(comparison: Comparison): Figure[] {
  const objectives = comparison.objectives.slice(0, MOST_OBJECTIVES)
  const points = comparison.groups.map((group) =>
    (group.fronts ?? [])
      .flatMap((front) => front.points.map(({ fitness }) => fitness))
      .filter((fitness) => fitness.every(isDrawable)),
  )
  const all = points.flat()
  if (all.length === 0) return []
  // A log scale would bend a front out of its shape.
  const axes = objectives.map(({ name, goal }, index) =>
    axisOf(
      `${name} (${goal})`,
      all.map((fitness) => fitness[index]),
      false,
    ),
  )
  const pairs = objectives.flatMap((_, second) =>
    objectives.slice(0, second).map((_, first) => [first, second]),
  )
  return pairs.map(([first, second]) => {
    const caption = `The Pareto fronts of all the runs, on ${objectives[first].name} and ${objectives[second].name}.`
    const image = plot({
      ...{ label: caption, x: axes[first], y: axes[second], height: 380 },
      legend: { names: namesOf(comparison), mark: 'dots' },
      draw: (at) =>
        points.map((some, series) =>
          dots(
            series,
            some.map((fitness) => at(fitness[first], fitness[second])),
            0.55,
          ),
        ),
    })
    return { image, caption }
  })
}

export const figuresOf = (comparison: Comparison): Figure[] =>
  [curves, boxes, attainment, fronts].flatMap((draw) => draw(comparison))
