// Makes the start of a library from a few lines of the text that it should produce.
import { escapeBraces } from '../template/parse.ts'
import { addEntry, nest } from './arrange.ts'
import { freeName, valueAt, withValue, type Fields } from './document.ts'
import { DECIMAL, guessParameter, HEXADECIMAL, holeText, type Guess } from './guess.ts'
import { BUILT_IN_NAMES, entriesIn, itemsOf, rootOf, type Entry } from './names.ts'

/** One of the whole numbers in an address or a version, such as 10.0.0.25. */
const DOTTED_PART = /(?<=\d\.)\d+|(?<![\w.])\d+(?=\.\d+\.\d)/
const TOKEN = new RegExp(
  `(${HEXADECIMAL.source})|(${DOTTED_PART.source}|(?<![\\w.])${DECIMAL.source})|([\\p{L}_][\\p{L}\\p{N}_]*)|\\s+|.`,
  'gu',
)
const LABEL = /^([\p{L}_][\p{L}\p{N}_]*):\s*$/u

interface Token {
  text: string
  /** Absent for spacing and punctuation, which a line must share to have the same shape. */
  kind?: 'hexadecimal' | 'number' | 'word' | 'label'
}

export interface Inferred {
  macros: { name: string; text: string; lines: number; holes: Record<string, string> }[]
  parameters: Record<string, Fields>
}

function tokenLines(example: string): Token[][] {
  const lines = example.split(/\r\n?|\n/).filter((line) => line.trim() !== '')
  const labelOf = (line: string): string | undefined => LABEL.exec(line)?.[1]
  const words = new Set(lines.filter((line) => !labelOf(line)).flatMap((line) => line.match(TOKEN) ?? []))
  // A line such as "loop:" is a label only if another line names it.
  const labels = new Set(lines.flatMap((line) => labelOf(line) ?? []).filter((label) => words.has(label)))
  return lines
    .filter((line) => !labels.has(labelOf(line) ?? ''))
    .map((line) =>
      [...line.matchAll(TOKEN)].map(([text, hexadecimal, number, word]): Token => {
        return {
          text,
          kind: hexadecimal
            ? 'hexadecimal'
            : number
              ? 'number'
              : word
                ? labels.has(word)
                  ? 'label'
                  : 'word'
                : undefined,
        }
      }),
    )
}

export function inferFromExample(example: string): Inferred {
  const shapes = new Map<string, Token[][]>()
  for (const tokens of tokenLines(example)) {
    const shape = JSON.stringify(tokens.map(({ kind, text }) => kind ?? [/^\s+$/.test(text) ? ' ' : text]))
    shapes.set(shape, [...(shapes.get(shape) ?? []), tokens])
  }

  const parameters: Record<string, Fields> = {}
  /** Lists of words that overlap are taken to be one list, as the registers of different operands are. */
  const share = ({ name, parameter }: Pick<Guess, 'name' | 'parameter'>): string => {
    const valuesOf = (settings: Fields): string[] => (settings.values as string[] | undefined) ?? []
    const isAlike = (other: Fields): boolean =>
      JSON.stringify(other) === JSON.stringify(parameter) ||
      valuesOf(other).some((value) => valuesOf(parameter).includes(value))
    const found =
      Object.keys(parameters).find((other) => isAlike(parameters[other])) ??
      freeName(name, Object.keys(parameters))
    parameters[found] = parameter.values
      ? { ...parameter, values: [...new Set([...valuesOf(parameters[found] ?? {}), ...valuesOf(parameter)])] }
      : parameter
    return found
  }

  const macros: Inferred['macros'] = []
  for (const lines of shapes.values()) {
    const holes: Record<string, string> = {}
    const opening = lines[0].findIndex(({ kind }) => kind === 'word')
    const pieces = lines[0].map(({ text, kind }, column) => {
      const texts = lines.map((tokens) => tokens[column].text)
      if (!kind || (kind !== 'label' && new Set(texts).size === 1)) return escapeBraces(text)
      const guess =
        kind === 'label'
          ? { name: 'target', prefix: '', spec: '', parameter: { type: 'localRef' } }
          : guessParameter(texts)
      const parameter = share({ ...guess, name: column === opening ? 'operation' : guess.name })
      const hole = freeName(parameter, Object.keys(holes))
      holes[hole] = parameter
      return holeText(hole, guess)
    })
    const name = freeName(lines[0][opening]?.text.replace(/^_+/, '') || 'line', [
      ...BUILT_IN_NAMES,
      ...macros.map((macro) => macro.name),
    ])
    macros.push({ name, text: `${pieces.join('')}\n`, lines: lines.length, holes })
  }
  return { macros, parameters }
}

/** The macros go in the root, if that is an empty pool, and otherwise in a new pool at the root's end. Returns that pool. */
export function addInferred(original: Fields, { macros, parameters }: Inferred): [Fields, Entry] {
  let project = original
  const add = (group: Entry['group'], name: string, settings: unknown): string => {
    const [changed, entry] = addEntry(project, { group, name }, settings)
    project = changed
    return entry.name
  }
  const names = new Map(
    Object.entries(parameters).map(([name, settings]) => [name, add('parameters', name, settings)]),
  )
  const items = macros.map(({ name, text, lines, holes }) => {
    const named = Object.entries(holes).map(([hole, parameter]) => [hole, names.get(parameter)])
    return {
      macro: add('macros', name, {
        text,
        ...(named.length > 0 && { parameters: Object.fromEntries(named) }),
      }),
      ...(lines > 1 && { weight: lines }),
    }
  })
  const pool = {
    kind: 'pool',
    size: [1, Math.max(10, 2 * macros.reduce((total, { lines }) => total + lines, 0))],
    items,
  }
  const root = rootOf(project)
  if (
    itemsOf(project, root).length === 0 &&
    (valueAt(entriesIn(project, 'sections'), [root, 'kind']) ?? 'pool') === 'pool'
  ) {
    return [
      withValue(project, ['representation', 'sections', root], {
        ...(entriesIn(project, 'sections')[root] as Fields),
        ...pool,
      }),
      { group: 'sections', name: root },
    ]
  }
  const entry: Entry = { group: 'sections', name: add('sections', 'lines', pool) }
  return [nest(project, entry, root), entry]
}
