// Lays a family out by generation, from the top down, with the main line in the middle.
import type { ElementDefinition, NodeSingular, StylesheetJson } from 'cytoscape'
import { canvasFont, token } from '#renderer/ui/theme.ts'
import type { Relative } from '#shared/subjects/lineage.ts'
import { counted, formatCount, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { Family, Fold } from './family.ts'

const [WIDTH, COLUMN, ROW] = [124, 160, 82]
/** What a node with a picture at its left has in place of those. */
const PICTURED = { side: 72, inset: 4, width: 180, column: 204, row: 126 }
const LONGEST_LINE = 20
export const SHADES = { worst: 0.06, best: 0.55 }

const [LEAST_STOPS, MOST_STOPS] = [4, 12]
const READABLE_ZOOM = 0.75

/** How many of a main line can be read at once, founder and all, in a graph of this height. */
export const stopsThatFit = (height: number, isPictured: boolean): number =>
  Math.max(
    LEAST_STOPS,
    Math.min(MOST_STOPS, Math.floor(height / READABLE_ZOOM / (isPictured ? PICTURED.row : ROW) + 0.3)),
  )

export const relativeKey = (id: number): string => `individual-${id}`
export const foldLabel = ({ steps, gains }: Fold): string =>
  `${counted(steps, 'step')}${gains === undefined ? '' : `, ${gains > 0 ? counted(gains, 'gain') : 'no gain'}`}`

/** An operator of several steps goes on two lines, as alike in length as can be, to stay within its column. */
function inLines(operator: string): string {
  const offMiddle = (place: number): number => Math.abs(place - operator.length / 2)
  const [cut] = [...operator.matchAll(/\+/g)]
    .map(({ index }) => index)
    .sort((one, other) => offMiddle(one) - offMiddle(other))
  return cut && operator.length > LONGEST_LINE
    ? `${operator.slice(0, cut)}\n${operator.slice(cut)}`
    : operator
}

/** Odd places lie to the right of the main line, and even ones to its left. Elder children lie further out, so that edges to the younger pass inside them. */
function placesOf(all: readonly Relative[], mainLine: ReadonlySet<number>): Map<number, number> {
  const present = new Set(all.map(({ id }) => id))
  const places = new Map<number, number>()
  const outermost = new Map<number | undefined, number>()
  const taken = new Set<string>()
  for (const { id, generation, parents } of [...all].sort((first, second) => second.id - first.id)) {
    if (mainLine.has(id)) continue
    const parent = parents.find((one) => present.has(one))
    let place = 1 + (parent === undefined ? 0 : (outermost.get(parent) ?? 0))
    while (taken.has(`${generation} ${place}`)) place++
    taken.add(`${generation} ${place}`)
    outermost.set(parent, place)
    places.set(id, place)
  }
  return places
}

export function familyElements(
  { relatives, mainLine, folds }: Family,
  objective: number,
  { goal }: Partial<Objective> = {},
  isPictured = false,
): ElementDefinition[] {
  const [across, down] = isPictured ? [PICTURED.column, PICTURED.row] : [COLUMN, ROW]
  const all = [...relatives.values()]
  const sorted = (values: number[]): number[] => [...new Set(values)].sort((first, second) => first - second)
  // By rank rather than by value, or one poor founder would make all the rest look alike.
  const values = sorted(all.flatMap(({ fitness, isSound }) => (isSound ? (fitness[objective] ?? []) : [])))
  if (goal === 'minimize') values.reverse()
  const shadeOf = ({ fitness }: Relative): number =>
    SHADES.best -
    ((SHADES.best - SHADES.worst) * (values.length - 1 - values.indexOf(fitness[objective] ?? NaN))) /
      Math.max(1, values.length - 1)

  const generations = sorted(all.map(({ generation }) => generation))
  const places = placesOf(all, mainLine)
  const nodes = all.map((relative) => {
    const { id, generation, fitness, isSound } = relative
    const place = places.get(id) ?? 0
    return {
      data: {
        id: relativeKey(id),
        individual: id,
        label: goal ? `#${id}\n${formatNumber(fitness[objective])}` : `#${id}`,
        shade: !goal ? SHADES.worst : isSound ? shadeOf(relative) : 0,
      },
      position: {
        x: across * Math.ceil(place / 2) * (place % 2 === 1 ? 1 : -1),
        y: down * generations.indexOf(generation),
      },
      classes: `relative${isSound ? '' : ' unsound'}${isPictured ? ' pictured' : ''}`,
    }
  })
  const left = Math.min(...nodes.map(({ position }) => position.x)) - across
  // A second parent from higher up the main line: straight, its edge would run through those between.
  const isDetour = (from: number, to: number): boolean =>
    mainLine.has(from) &&
    mainLine.has(to) &&
    (folds.some((fold) => fold.to === to) || [...mainLine].some((id) => id > from && id < to))
  const link = (from: number, to: number): { source: string; target: string } => ({
    source: relativeKey(from),
    target: relativeKey(to),
  })
  return [
    ...nodes,
    ...generations.map((generation, row) => ({
      data: { label: `generation ${formatCount(generation)}` },
      position: { x: left, y: down * row },
      classes: 'heading',
    })),
    ...all.flatMap(({ id, parents, operator }) =>
      [...new Set(parents)]
        .filter((parent) => relatives.has(parent))
        .map((parent) =>
          isDetour(parent, id)
            ? { data: { ...link(parent, id), label: inLines(operator) }, classes: 'detour' }
            : { data: { ...link(parent, id), operator: inLines(operator) } },
        ),
    ),
    ...folds.map((fold, index) => ({
      data: { ...link(fold.from, fold.to), label: foldLabel(fold), fold: index },
      classes: 'fold',
    })),
  ]
}

export function familyStyle(): StylesheetJson {
  const [text, muted, accent, fill] = ['text', 'muted', 'accent', 'series-1'].map(token)
  return [
    {
      selector: '*',
      style: {
        'overlay-opacity': 0,

        color: muted,
        'font-family': canvasFont('font-text'),
        'font-size': 13.5,
      },
    },
    {
      selector: 'node',
      style: {
        width: WIDTH,
        height: 38,
        'text-valign': 'center',
        'text-wrap': 'wrap',
        'background-opacity': 0,
      },
    },
    { selector: '[label]', style: { label: 'data(label)' } },
    // Above the child, where the labels of brothers and sisters do not collide.
    { selector: '[operator]', style: { 'target-label': 'data(operator)', 'target-text-margin-y': -17 } },
    { selector: '[operator *= "+"]', style: { 'font-size': 12, 'target-text-margin-y': -23 } },
    {
      selector: '.relative',
      style: {
        shape: 'round-rectangle',
        color: text,
        'font-size': 14,
        'background-color': fill,
        'background-opacity': (node: NodeSingular) => node.data('shade'),
        'border-color': fill,
        'border-width': 1,
      },
    },
    {
      selector: '.pictured',
      style: {
        width: PICTURED.width,
        height: PICTURED.side + 2 * PICTURED.inset,
        'text-margin-x': (PICTURED.side + PICTURED.inset) / 2,
        'background-image': 'data(picture)',
        'background-width': PICTURED.side,
        'background-height': PICTURED.side,
        'background-position-x': PICTURED.inset,
      },
    },
    {
      selector: '.unsound',
      style: { 'border-color': token('danger'), 'border-style': 'dashed', 'border-width': 1.5 },
    },
    { selector: '.relative.chosen', style: { 'border-color': accent, 'border-width': 3.5 } },
    {
      selector: 'edge',
      style: {
        width: 1.25,
        'curve-style': 'straight',
        'source-endpoint': '0% 50%',
        'target-endpoint': '0% -50%',
        'line-color': muted,
        'target-arrow-color': muted,
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.75,
        'text-background-color': token('surface'),
        'text-background-opacity': 1,
        'text-events': 'yes',
        'text-wrap': 'wrap',
      },
    },
    {
      selector: '.detour',
      style: {
        'curve-style': 'unbundled-bezier',
        'edge-distances': 'endpoints',
        'control-point-distances': [-130],
        'source-endpoint': '50% 0%',
        'target-endpoint': '50% 0%',
      },
    },
    {
      selector: '.fold',
      style: { 'line-style': 'dashed', 'line-color': text, color: accent, 'text-margin-y': -9 },
    },
  ] as StylesheetJson
}
