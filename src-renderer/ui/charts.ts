// The parts that make every chart look like the others.
import { formatCount, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import { token } from './theme.ts'

export const objectiveTitle = ({ name, goal }: Objective): string =>
  `${name} (${goal === 'minimize' ? 'lower' : 'higher'} is better)`

export function axis(title: string, kind: 'linear' | 'log' | 'count' = 'linear') {
  const color = token('muted')
  const format = kind === 'count' ? formatCount : formatNumber
  return {
    type: (kind === 'log' ? 'logarithmic' : 'linear') as 'linear',
    title: { display: true, text: title, color },
    grid: { color: token('border') },
    border: { display: false },
    ticks: {
      color,
      maxRotation: 0,
      maxTicksLimit: 11,
      includeBounds: false,
      precision: kind === 'count' ? 0 : undefined,
      callback: (value: string | number) => format(Number(value)),
    },
  }
}

export function legend(entries: { label: string; backgroundColor: string }[]) {
  const labels = entries.map(({ label, backgroundColor }) => ({
    text: label,
    fillStyle: backgroundColor,
    lineWidth: 0,
    fontColor: token('muted'),
  }))
  return {
    align: 'end' as const,
    onClick: () => {},
    labels: { boxWidth: 14, boxHeight: 6, generateLabels: () => labels },
  }
}
