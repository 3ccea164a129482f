import { describe, expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { Tuning } from '#engine/tuning.ts'
import { nodesInFrame, nodesInSection } from '#shared/views/genomeView.ts'
import { planOf, problemsOf } from '../../support/engine.ts'
import { acceptance, readJson } from '../../support/files.ts'
import { alternative, library, pool, samples, sequence } from '../../support/libraries.ts'

describe('sections', () => {
  test('a pool keeps to its size range, both ends included, and to its weights', () => {
    const main = {
      kind: 'pool',
      size: [2, 4],
      items: [{ macro: 'a', weight: 3 }, { macro: 'b' }, { macro: 'c', weight: 0 }],
    }
    const texts = samples(library({ a: 'a', b: 'b', c: 'c' }, { main }), 1000)
    expect(new Set(texts.map(({ length }) => length))).toEqual(new Set([2, 3, 4]))
    const all = texts.join('')
    expect(all.replaceAll('b', '').length / all.length).toBeCloseTo(0.75, 1)
    expect(all).not.toContain('c')
  })

  test('recursion reaches the depth limit, and never passes it', () => {
    const grammar = library(
      { x: 'x', open: '(', close: ')' },
      { main: alternative('x', '@nest'), nest: sequence('open', '@main', 'close') },
      { maxDepth: 7 },
    )
    expect(new Set(samples(grammar))).toEqual(new Set(['x', '(x)', '((x))', '(((x)))']))
  })

  test('a grammar that would explode stays within maxNodes', () => {
    const grammar = library(
      { x: 'x' },
      { main: { ...pool([5, 9]), items: [{ macro: 'x' }, { section: 'main', weight: 9 }] } },
      { maxNodes: 300, maxDepth: 50 },
    )
    expect(Math.max(...samples(grammar, 20).map(({ length }) => length))).toBeLessThanOrEqual(300)
  })

  test('instance ranges hold at both ends', () => {
    const described = library(
      { a: 'a', b: 'b' },
      { main: pool([0, 9], 'a', '@part'), part: { ...sequence('b'), instances: [2, 3] } },
    )
    expect(new Set(samples(described).map((text) => text.replaceAll('a', '')))).toEqual(
      new Set(['bb', 'bbb']),
    )
  })
})

describe('printing', () => {
  const described = library(
    {
      call: {
        text: 'call {to} {path} {tag:03}{other}\n',
        parameters: { to: { type: 'externalRef', section: 'helper' }, other: 'tag' },
      },
      back: {
        text: 'back {to} from {me}\n',
        parameters: {
          to: { type: 'localRef', forward: false, framesUp: 1 },
          me: { type: 'information', of: 'node' },
        },
      },
      work: 'work {{}} {tag}\n',
    },
    {
      main: sequence('call', '@tail'),
      tail: sequence('back'),
      helper: { ...sequence('work'), label: 'proc {node:>5}\n' },
    },
    {
      identifier: 'L{id:02}',
      label: '{node}: ',
      parameters: { path: { type: 'information', of: 'path' }, tag: { type: 'information', of: 'tag' } },
    },
  )

  test('labels what is referred to, in the nearest format, and fills in information', () => {
    expect(samples(described, 1)).toEqual([
      'L01: call L03 main 0021\nback L01 from L02\nproc   L03\nwork {} 3\n',
    ])
  })

  test('the graph has next and reference edges, and its nodes can be queried', () => {
    const { representation } = planOf(described)
    const view = representation.view(representation.create(new Random(1)))
    expect(view.edges.map(({ from, to, kind }) => `${from} ${kind} ${to}`)).toEqual([
      '0 next 1',
      '0 reference 2',
      '1 reference 0',
    ])
    expect(view.nodes[1]).toMatchObject({
      kind: 'back',
      path: [0, 1],
      values: [
        { name: 'to', value: 'L01' },
        { name: 'me', value: 'L02' },
      ],
    })
    expect(view.text.slice(...view.nodes[2].span)).toBe('proc   L03\nwork {} 3\n')
    expect(nodesInSection(view, 'main').map(({ kind }) => kind)).toEqual(['call', 'back'])
    expect(nodesInFrame(view, 1).map(({ kind }) => kind)).toEqual(['back'])
  })
})

describe('references', () => {
  const calls = (settings) =>
    new Set(
      samples(
        library(
          {
            call: {
              text: '{to} ',
              parameters: { to: { type: 'externalRef', section: 'helper', ...settings } },
            },
            end: '.',
          },
          { main: sequence('call', 'call'), helper: sequence('end') },
          { label: '' },
        ),
      ),
    )

  test('a call creates or reuses an instance', () => {
    expect(calls({})).toEqual(new Set(['n3 n3 .', 'n3 n4 ..']))
    expect(calls({ reuse: 1 })).toEqual(new Set(['n3 n3 .']))
    expect(calls({ reuse: 0 })).toEqual(new Set(['n3 n4 ..']))
  })

  test('a forward reference is never left at the end of its frame', () => {
    const jump = { text: 'j', parameters: { to: { type: 'localRef', backward: false } } }
    expect(
      new Set(samples(library({ jump, a: 'a' }, { main: pool([2, 2], 'jump', 'a') }, { label: '' }))),
    ).toEqual(new Set(['aa', 'ja']))
  })
})

describe('rules', () => {
  const digit = { type: 'integer', min: 0, max: 9 }

  test('on a macro, over its values', () => {
    const pair = { text: '{a}{b}', parameters: { a: digit, b: digit }, rules: ['a + b == 17'] }
    expect(new Set(samples(library({ pair }, { main: sequence('pair') })))).toEqual(new Set(['89', '98']))
  })

  test('on each instance of a section, over counts and running totals', () => {
    const macros = {
      push: { text: '(', properties: { stack: 1 } },
      pop: { text: ')', properties: { stack: -1 } },
      gap: ' ',
    }
    const block = { ...pool([4, 4], 'push', 'pop'), rules: ['push == pop', 'cumsum(stack) >= 0'] }
    const texts = samples(library(macros, { main: sequence('@block', 'gap', '@block'), block }), 60)
    expect(new Set(texts.flatMap((text) => text.split(' ')))).toEqual(new Set(['(())', '()()']))
  })

  test('on the whole, even one that luck alone would never meet', () => {
    const buy = { text: '{n}', parameters: { n: digit }, properties: { cost: '2 * n' } }
    for (const text of samples(
      library({ buy }, { main: pool([40, 50], 'buy') }, { rules: ['sum(cost) <= 40'] }),
      5,
    )) {
      expect([...text].reduce((total, character) => total + 2 * Number(character), 0)).toBeLessThanOrEqual(40)
    }
  })
})

describe('operators', () => {
  /** The children of many random register-machine programs, with their parents' lines. */
  function families(operator) {
    const { representation, search, ranking } = planOf({
      ...readJson(acceptance('register-machine')),
      search: { operators: { [operator]: 1 }, sigma: 0 },
    })
    const random = new Random(1)
    const tuning = new Tuning(search.settings, ranking)
    const linesOf = ({ genome }, keep = () => true) =>
      representation
        .view(genome)
        .nodes.filter(keep)
        .map(({ label }) => label.trim().replace(/n\d+/, 'n'))
    return Array.from({ length: 300 }, () => {
      const parents = [0, 1].map(() => new Individual(representation.create(random), 'random', []))
      const [waiting, litter] = [[...parents], []]
      search.variation(
        { nextParent: () => waiting.shift(), population: parents, ranking, random, tuning },
        litter,
      )
      return litter.map((child) => ({ child, first: parents[0], second: parents[1], linesOf }))
    }).flat()
  }
  const inMain = ({ chain }) => chain === 0
  const inProcedure = ({ chain }) => chain > 0

  test.each([
    ['insert-node', [0, 1]],
    ['remove-node', [-1, 0]],
    ['replace-node', [0]],
    ['alter-parameter', [0]],
    ['alter-node', [0]],
    ['insert-section', [0]],
  ])('%s changes the length of main by %j', (operator, changes) => {
    const found = families(operator).map(
      ({ child, first, linesOf }) => linesOf(child, inMain).length - linesOf(first, inMain).length,
    )
    expect(new Set(found)).toEqual(new Set(changes))
  })

  test.each(['subtree-crossover', 'procedure-crossover'])(
    "%s gives the first parent's main one of the second's procedures",
    (operator) => {
      const found = families(operator)
      expect(found.length).toBeGreaterThan(50)
      for (const { child, first, second, linesOf } of found) {
        expect(linesOf(child, inMain)).toEqual(linesOf(first, inMain))
        expect([...linesOf(first), ...linesOf(second)]).toEqual(expect.arrayContaining(linesOf(child)))
      }
    },
  )

  test('remove-section drops a procedure', () => {
    const found = families('remove-section').filter(
      ({ first, linesOf }) => linesOf(first, inMain).length > 10,
    )
    expect(found.length).toBeGreaterThan(100)
    const procedures = (lines) => lines.filter((line) => line === 'ret').length
    for (const { child, first, linesOf } of found)
      expect(procedures(linesOf(child))).toBe(procedures(linesOf(first)) - 1)
  })

  test.each(['one-point-crossover', 'two-point-crossover'])(
    '%s carries called sections along',
    (operator) => {
      let carried = 0
      for (const { child, first, second, linesOf } of families(operator)) {
        expect([...linesOf(first), ...linesOf(second)]).toEqual(expect.arrayContaining(linesOf(child)))
        if (linesOf(first, inProcedure).length === 0 && linesOf(child, inProcedure).length > 0) carried++
      }
      expect(carried).toBeGreaterThan(3)
    },
  )
})

describe('check', () => {
  const plain = { main: sequence('a') }
  test.each([
    [
      library({ a: 'a' }, { main: sequence('b') }),
      'error representation.sections.main.items[0]: Unknown macro "b". Did you mean "a"?',
    ],
    [
      library({ a: '{regster}' }, plain, { parameters: { register: { type: 'bits', length: 1 } } }),
      'The hole {regster} has no parameter. Did you mean "register"?',
    ],
    [
      library({ a: 'a {' }, plain),
      'error representation.macros.a.text: At character 3: This "{" has no partner',
    ],
    [
      library({ a: { text: '{n:x}', parameters: { n: { type: 'real', min: 0, max: 1 } } } }, plain),
      'does not suit a real',
    ],
    [
      library({ a: { text: '{n}', parameters: { n: { type: 'integer', min: 0, mx: 1 } } } }, plain),
      'parameters.n.mx: Unknown field "mx". Did you mean "max"?',
    ],
    [library({ a: 'a' }, { main: pool([3, 2], 'a') }), 'main.size: The range is empty'],
    [library({ a: 'a' }, { main: sequence('a', '@main') }), 'This recursion cannot end'],
    [library({ a: 'a' }, { main: alternative() }), 'nothing to draw'],
    [library({ a: 'a' }, { main: pool([50, 60], 'a') }, { maxNodes: 10 }), 'at least 50 nodes'],
    [
      library({ a: 'a' }, { ...plain, spare: sequence('a') }),
      'warning representation.sections.spare: Nothing leads to this',
    ],
    [library({ a: 'a' }, plain, { identifier: 'n' }), 'every node would have the same name'],
    [library({ a: 'a' }, plain, { rules: ['a > 5'] }), 'even the nearest breaks the rule "a > 5"'],
    [
      library({ a: { text: '{to}', parameters: { to: { type: 'localRef' } } } }, plain),
      'has nothing to refer to',
    ],
  ])('finds problem %#', (described, words) => expect(problemsOf(described).join('\n')).toContain(words))
})
