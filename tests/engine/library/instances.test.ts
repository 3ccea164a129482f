import { expect, test } from 'vitest'
import { renameEntry } from '#shared/editing/names.ts'
import { planOf, problemsOf } from '../../support/engine.ts'
import { library, pool, samples, sequence } from '../../support/libraries.ts'

const toCell = { type: 'instanceRef', sections: ['cell'] }
const cells = (settings, rest) =>
  library(
    { top: '{cell};', pair: '({cell}+{other})', leaf: 'x', end: '\n' },
    {
      main: sequence('top', '@cells'),
      cells: pool([3, 6], '@cell'),
      cell: { ...sequence('@kind', 'end'), ...settings },
      kind: pool([1, 1], 'pair', 'leaf'),
    },
    { parameters: { cell: toCell, other: toCell }, label: '{node}=', ...rest },
  )

test("a pool's start makes its new sizes normal, cut off by its range", () => {
  const main = { ...pool([18, 1000], 'a'), start: { mean: 20, deviation: 4 } }
  const sizes = samples(library({ a: 'a' }, { main }), 1000).map(({ length }) => length)
  expect(Math.min(...sizes)).toBe(18)
  expect(Math.max(...sizes)).toBeLessThan(40)
  // A normal draw kept from half a deviation below its mean averages 0.509 deviations above it, less a half for rounding down.
  expect(sizes.reduce((sum, size) => sum + size) / 1000).toBeCloseTo(21.55, 0)
})

test('instances stay though nothing names them, and none takes more references than it may', () => {
  const texts = samples(cells({ maxReferences: 1 }))
  for (const text of texts) {
    const names = text.match(/n\d+(?![\d=])/g)
    expect(new Set(names).size).toBe(names.length)
  }
  expect(texts.some((text) => text.includes('\nx\n'))).toBe(true)
})

test('an instance that expands prints inside its reference without its label, and in its own place with it', () => {
  const { parse, view } = planOf(cells({ expand: true }, { label: '#' })).representation
  const text = '(x\n+x\n)\n;#x\n#(x\n+x\n)\n#x\nx\n'
  const { edges, text: printed } = view(parse(text))
  expect(printed).toBe(text)
  expect(edges.filter(({ kind }) => kind === 'reference').map(({ from, to }) => [from, to])).toEqual([
    [0, 3],
    [3, 1],
    [3, 5],
  ])
  expect(() => parse('(x\n+x\n)\n;x\nx\nx\n')).toThrow(
    'line 1: {cell} of "top" prints an instance that stands nowhere else',
  )
})

test('a what-if can move a reference, but not onto an instance that is full', () => {
  const { parse, print, edit } = planOf(cells({ maxReferences: 1 })).representation
  const genome = parse('a;a=(b+c)\nb=x\nc=x\nx\n')
  expect(print(edit(genome, [{ part: 0, slot: 0, value: 'n8' }]))).toBe('n8;(n4+n6)\nn4=x\nn6=x\nn8=x\n')
  expect(() => edit(genome, [{ part: 0, slot: 0, value: 'n4' }])).toThrow('too many references')
  expect(() => edit(genome, [{ part: 0, slot: 0, value: 'n3' }])).toThrow('cannot name "n3"')
})

test('a hollow instance prints nothing, and nothing that prints refers into it', () => {
  const sections = {
    main: sequence('@calls', '@block'),
    calls: pool([0, 1], 'call'),
    block: { ...sequence('open', '@body', 'close'), hideHollow: true },
    body: pool([0, 1], 'a'),
  }
  const call = { text: '{to} ', parameters: { to: { type: 'instanceRef', sections: ['block'] } } }
  expect(
    new Set(samples(library({ open: '[', close: ']', a: 'a', call }, sections, { label: '{node}:' }))),
  ).toEqual(new Set(['', '[a]', 'n2 n2:[a]']))
})

test('a reference takes the identifier of its own node, a label that of the target, and a fresh name is past them all', () => {
  const parameters = { to: { type: 'localRef' }, fresh: { type: 'information', of: 'freshName' } }
  const described = library(
    { go: { text: '{to} {fresh}\n', parameters, identifier: 'ref{id}' }, stop: 'stop' },
    { main: { ...sequence('go', 'stop'), identifier: 'L{id}' } },
  )
  expect(samples(described, 1)).toEqual(['ref2 ref3\nL2:\nstop'])
})

test('bits that draw zeros start with only their fixed ones set', () => {
  const parameters = { word: { type: 'bits', pattern: '1---', drawZeros: true } }
  expect(new Set(samples(library({ a: '{word}' }, { main: sequence('a') }, { parameters })))).toEqual(
    new Set(['1000']),
  )
})

test.each([
  [
    { expand: true, maxReferences: 2 },
    'error representation.sections.cell.maxReferences: An instance that expands',
  ],
  [{ maxReferences: 0 }, 'warning representation.parameters.cell: {cell} in "top" has no possible target'],
  [{ identifier: 'same' }, 'error representation.sections.cell.identifier: Without the hole {id}'],
])('%j is reported', (settings, message) => {
  expect(problemsOf(cells(settings, { maxNodes: 20 })).join('\n')).toContain(message)
})

test('renaming a section renames the references to it', () => {
  const changed = renameEntry(cells({}), { group: 'sections', name: 'cell' }, 'box')
  expect(changed.representation.parameters.other.sections).toEqual(['box'])
  expect(samples(changed, 5)).toEqual(samples(cells({}), 5))
})
