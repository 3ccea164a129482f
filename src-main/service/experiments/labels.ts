// Short names for variants: "population 50, mutation gaussian".
import type { Factor } from '#shared/subjects/experiments.ts'

const LONGEST_VALUE = 48

export function settingLabel(path: string): string {
  return path
    .replace(/^(search|constants|stop|representation\.(genes|macros|sections))\./, '')
    .replace(/\.kind$/, '')
    .replaceAll('.', ' ')
}

function valueWords(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueWords).join(', ')}]`
  if (value === null || typeof value !== 'object') return value === '' ? '""' : String(value)
  const { kind, algorithm, ...rest } = value as Record<string, unknown>
  const fields = Object.entries(rest).map(([name, inner]) => `${name} ${valueWords(inner)}`)
  const head = kind ?? algorithm
  if (head === undefined) return fields.length > 0 ? `(${fields.join(', ')})` : 'automatic'
  return valueWords(head) + (fields.length > 0 ? ` (${fields.join(', ')})` : '')
}

const areDistinct = (texts: readonly string[]): boolean => new Set(texts).size === texts.length

/** For each factor, the words for each of its values. No two values of a factor get the same. */
export function factorLabels(factors: readonly Factor[]): string[][] {
  const short = factors.map(({ path }) => settingLabel(path))
  return factors.map(({ path, values }, index) => {
    const words = values
      .map((value) => [...valueWords(value)])
      .map(
        (letters) => letters.slice(0, LONGEST_VALUE).join('') + (letters.length > LONGEST_VALUE ? '…' : ''),
      )
    const [name, isClear] = [areDistinct(short) ? short[index] : path, areDistinct(words)]
    return words.map((word, place) => `${name} ${word}${isClear ? '' : ` #${place + 1}`}`)
  })
}
