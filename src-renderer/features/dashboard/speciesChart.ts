import type { ChartConfiguration, Plugin } from 'chart.js'
import { axis, line } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import type { Milestone } from '#shared/subjects/dashboard.ts'
import { counted } from '#shared/numbers.ts'
import type { Band, Census } from './speciesBands.ts'
import { manyColor, timeChart } from './timeChart.ts'

const COLORS = 12
const MOST_LISTED = 8
/** With more, the lines between bands would hide them. */
const MOST_OUTLINED = 400

/** A long run has thousands of species, too many for a dataset each. */
function bandsPlugin(current: () => readonly Band[]): Plugin<'line'> {
  return {
    id: 'speciesBands',
    beforeDatasetsDraw({ ctx: context, scales: { x, y }, chartArea }) {
      const bands = current()
      const colors = Array.from({ length: COLORS }, (_, place) => manyColor(place))
      context.save()
      Object.assign(context, { strokeStyle: token('surface'), lineWidth: 0.6, lineJoin: 'round' })
      for (const { id, edges } of bands) {
        const across = edges.map(({ generation }) => x.getPixelForValue(generation))
        // A run of one generation has no width of its own.
        const [drawn, places] =
          edges.length > 1
            ? [edges, across]
            : [
                [edges[0], edges[0]],
                [across[0], chartArea.right],
              ]
        context.beginPath()
        drawn.forEach(({ high }, at) => context.lineTo(places[at], y.getPixelForValue(high)))
        for (let at = drawn.length - 1; at >= 0; at--)
          context.lineTo(places[at], y.getPixelForValue(drawn[at].low))
        // A colour goes by the species' number alone, so that it stays as others come and go.
        context.fillStyle = colors[(id - 1) % COLORS]
        context.fill()
        if (bands.length <= MOST_OUTLINED) context.stroke()
      }
      context.restore()
    },
  }
}

const membersOf = ({ species }: Census): number => species.reduce((total, { size }) => total + size, 0)

function largestOf({ species }: Census): string[] {
  const largest = species.toSorted((one, other) => other.size - one.size).slice(0, MOST_LISTED)
  const rest = species.length - largest.length
  return [
    ...largest.map(({ name, size }) => `Species ${name}: ${counted(size, 'member')}`),
    ...(rest > 0 ? [`and ${rest} more`] : []),
  ]
}

export function speciesChart(
  points: readonly Census[],
  bands: () => readonly Band[],
  milestones: readonly Milestone[] | undefined,
): ChartConfiguration<'line'> {
  const chart = timeChart({
    points,
    milestones,
    series: [{ label: 'Members', ...line(token('muted'), 0), value: membersOf }],
    up: {
      ...axis('Members', 'count'),
      grid: { display: false },
      min: 0,
      max: Math.max(...points.map(membersOf)),
    },
  })
  // Grid lines would show through the paler bands.
  Object.assign(chart.options?.scales?.x ?? {}, { grid: { display: false } })
  const tooltip = chart.options?.plugins?.tooltip ?? {}
  tooltip.displayColors = false
  tooltip.callbacks = { ...tooltip.callbacks, label: ({ dataIndex }) => largestOf(points[dataIndex]) }
  return { ...chart, plugins: [bandsPlugin(bands)] }
}
