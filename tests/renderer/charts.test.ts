import { expect, test } from 'vitest'
import { brushIn, rounded, withBrush } from '#renderer/features/dashboard/brushes.ts'
import { roundTicks } from '#renderer/features/dashboard/errorAxis.ts'
import { movingAverage } from '#renderer/features/dashboard/movingAverage.ts'
import { histogramTable } from '#renderer/features/dashboard/traitCharts.ts'
import { baselineOf } from '#renderer/features/individual/bars.ts'
import { tickLabel } from '#renderer/ui/charts.ts'

test('brushes come and go in a filter, and leave what was typed', () => {
  const both = withBrush(withBrush('a > 1 or b > 2', 'x[1]', [-1e-7, 2]), 'x[10]', [3, 4])
  expect(both).toBe('(a > 1 or b > 2) and x[1] >= -1e-7 and x[1] <= 2 and x[10] >= 3 and x[10] <= 4')
  expect([brushIn(both, 'x[1]'), brushIn(both, 'x')]).toEqual([[-1e-7, 2], undefined])
  expect(withBrush(both, 'x[1]')).toBe('(a > 1 or b > 2) and x[10] >= 3 and x[10] <= 4')
  expect(withBrush('y >= 1 and y <= 2 and size > 3', 'y', [0, 1])).toBe('size > 3 and y >= 0 and y <= 1')
  expect(rounded([0.123456, 0.654321], 1)).toEqual([0.123, 0.655])
})

test('a moving average goes by generations, and neither fills nor counts a gap', () => {
  expect(movingAverage([0, 1, 2, 3, 10], [1e30, 2, NaN, 4, 8], 3)).toEqual([1e30, 5e29, NaN, 3, 8])
})

test('the ticks of a narrow axis have the digits that tell them apart', () => {
  const labels = (...values) =>
    values.map((value) =>
      tickLabel(
        value,
        values.map((value) => ({ value })),
      ),
    )
  expect(labels(4.99999998, 4.99999999, 5)).toEqual(['4.99999998', '4.99999999', '5'])
  expect(labels(0, 0.1, 0.2, 0.1 + 0.2)).toEqual(['0', '0.1', '0.2', '0.3'])
})

test("a histogram's table has numbers, which a spreadsheet's guard leaves alone", () => {
  const rows = histogramTable({ name: 'x', range: [-50, 50], step: 0, isLog: false }, [-24, -23.5, 0])
  expect([rows[0], rows[1], rows.at(-1)]).toEqual([
    ['x', 'Members'],
    [expect.closeTo(-23.5), 2],
    [expect.closeTo(-0.5), 1],
  ])
})

test('a log axis within one decade has round ticks, none of them 0', () => {
  expect(roundTicks(80.5, 86.8)).toEqual([80, 82, 84, 86, 88])
  expect(roundTicks(0.011, 0.095)).toEqual([0.005, 0.02, 0.04, 0.06, 0.08, 0.1])
})

test("a gene's bars begin at 0 if that is within its range", () => {
  const ranges = [
    ['-10', '30'],
    ['2', '9'],
    ['-9', '-2'],
    ['small', 'large'],
  ]
  expect(ranges.map((range) => baselineOf({ range }))).toEqual([0.25, 0, 0, 0])
})
