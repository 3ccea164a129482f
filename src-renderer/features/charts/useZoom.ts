import type { Chart, ChartOptions } from 'chart.js'
import { shallowRef, type ShallowRef } from 'vue'
import { token } from '#renderer/ui/theme.ts'

export type Range = readonly [from: number, to: number]

interface Zoom {
  /** Along x; undefined is everything. */
  range: ShallowRef<Range | undefined>
  /** For the zoom plug-in: dragging zooms, Shift and dragging pans, and so does Ctrl with the wheel. */
  options(): NonNullable<ChartOptions['plugins']>['zoom']
  /** The same by keyboard: + and -, and the arrows. */
  onKey(event: KeyboardEvent): void
}

/** The range is kept here rather than in the chart, so that it outlasts a live run's updates. */
export function useZoom(whole: () => Range): Zoom {
  const range = shallowRef<Range>()

  function show(from: number, to: number): void {
    const [first, last] = whole()
    const width = Math.max(to - from, (last - first) * 1e-7)
    const start = Math.max(first, Math.min(from, last - width))
    range.value = width < last - first ? [start, start + width] : undefined
  }
  const follow = ({ chart }: { chart: Chart }): void => show(chart.scales.x.min, chart.scales.x.max)

  return {
    range,
    options: () => ({
      zoom: {
        mode: 'x',
        drag: { enabled: true, threshold: 8, backgroundColor: `${token('accent')}26` },
        wheel: { enabled: true, modifierKey: 'ctrl' },
        onZoom: follow,
      },
      pan: { enabled: true, mode: 'x', modifierKey: 'shift', onPan: follow },
    }),
    onKey(event) {
      const [from, to] = range.value ?? whole()
      const quarter = (to - from) / 4
      const moves: Partial<Record<string, Range>> = {
        '+': [1, -1],
        '=': [1, -1],
        '-': [-2, 2],
        ArrowLeft: [-1, -1],
        ArrowRight: [1, 1],
      }
      const move = moves[event.key]
      if (!move || event.target !== event.currentTarget || event.ctrlKey || event.altKey || event.metaKey)
        return
      event.preventDefault()
      show(from + move[0] * quarter, to + move[1] * quarter)
    },
  }
}
