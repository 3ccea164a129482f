import * as fc from 'fast-check'
import katex from 'katex'
import { describe, expect, test } from 'vitest'
import { BUILT_IN_NODES } from '#shared/functions/builtInNodes.ts'
import { parseNodeFormula } from '#shared/functions/nodeFormula.ts'
import { MEANINGS } from '#shared/functions/primitives.ts'
import { formulaLatex, formulaText } from '#shared/functions/simplified.ts'
import { simplify } from '#shared/functions/simplify/index.ts'
import { apply, numberTerm } from '#shared/functions/term.ts'
import {
  AWKWARD_NAMES,
  datasetOf,
  oneNode,
  programOf,
  randomGenomes,
  randomRows,
  valuesOf,
} from '../support/functions.ts'

const INPUTS = ['x', 'm1', 'm2', 'r']
const [POSITIVE, SIGNED] = [randomRows(200, 4, 1, 5), randomRows(200, 4, -2, 2)]
const WITH_ZERO = [...SIGNED, [0, 0, 3, 2]]
const simplified = (formula, rows) => simplify(programOf(INPUTS, formula), rows && datasetOf(rows))
const textOf = (formula, rows) => formulaText(simplified(formula, rows))
const typeset = (latex, options = {}) =>
  katex.renderToString(latex, { strict: 'error', displayMode: true, ...options })

/** Reads the lines as a user would, with nothing of the simplifier's. It has no bars but those written. */
function readBack({ lines }, inputs, isProtected) {
  const names = [...inputs]
  const plain = { sqrt: (a) => `Math.sqrt(${a})`, log: (a) => `(${a} === 0 ? 0 : Math.log(${a}))` }
  const ordinary = {
    div: (a, b) => `${a} / ${b}`,
    log: (a) => `Math.log(${a})`,
    pow: (a, b) => `Math.pow(${a}, ${b})`,
  }
  // The language has no sign for an exclusive or, so in a circuit it borrows that of a product.
  if (lines.some(({ text }) => text.includes('⊕'))) plain.mul = MEANINGS.xor.value
  const statements = []
  const write = (term) => {
    if (term.op === 'number') return `(${term.value})`
    if (term.op === 'parameter') return `values[${term.index}]`
    const meaning = (!isProtected && ordinary[term.op]) || plain[term.op] || MEANINGS[term.op].value
    const code = meaning(...term.operands.map(write))
    return `v${statements.push(`const v${statements.length + 1} = ${code}`)}`
  }
  for (const { text } of lines) {
    const [, name, formula] = /^(\w+) = (.*)$/.exec(text)
    const source = formula
      .replaceAll('∧', '&&')
      .replaceAll('∨', '||')
      .replaceAll('¬', '!')
      .replaceAll('⊕', '*')
    const result = write(parseNodeFormula(source, 0, names))
    statements.push(`values.push(${result})`)
    names.push(name)
  }
  return new Function('row', `const values = [...row]; ${statements.join(';')}; return values`)
}

describe('a simplified formula', () => {
  test.each([
    ['x * (x * (x * (x + 1) + 1) + 1)', 'x^4 + x^3 + x^2 + x'],
    ['(x * x + 1) * (x * x + x) + (r - r)', 'x^4 + x^3 + x^2 + x'],
    ['(x^5 - x) / (x - 1)', 'x^4 + x^3 + x^2 + x'],
    ['m1 / r / (r / m2) / 0.149835 + 3e-13', '6.674 * m1 * m2 / r^2'],
    ['3.337 * m1 * m2 / (0.5 * r * r + 1e-11)', '6.674 * m1 * m2 / r^2'],
    ['sqrt(x) / sqrt(m1) * 6.2831853', '6.2832 * sqrt(x / m1)'],
    ['1 / (1 / m1 + 1 / m2)', 'm1 * m2 / (m1 + m2)'],
    ['sqrt((x - r)^2 + (m1 - m2)^2)', 'sqrt((x - r)^2 + (m1 - m2)^2)'],
    ['0.5 * m1 * x * x + 0.50000001 * m1 * r * r', '0.5 * m1 * (x^2 + r^2)'],
    ['exp(2 * log(x) + m1) / exp(r)', 'x^2 * exp(m1 - r)'],
    ['2 * (x - m1) * -3 / r', '6 * (m1 - x) / r'],
    ['x^2.0000001 / 3', 'x^2 / 3'],
    ['x - x + 4', '4'],
  ])('writes %s as %s', (formula, wanted) => {
    expect(simplified(formula, POSITIVE)).toMatchObject({ lines: [{ text: `y = ${wanted}` }], notes: [] })
  })

  test('has bars just where the table reaches negative operands', () => {
    expect(textOf('sqrt(x) + log(r)', POSITIVE)).toBe('y = sqrt(x) + log(r)')
    const long = [...randomRows(5000, 4, 1, 5)].with(4321, [1, 1, 1, -1])
    expect(textOf('sqrt(x) + log(r)', long)).toBe('y = sqrt(x) + log(abs(r))')
    expect(textOf('sqrt(x * x)', POSITIVE)).toBe('y = x')
    expect(textOf('sqrt(x * x)', SIGNED)).toBe('y = abs(x)')
    expect(textOf('sqrt(1 / x)', SIGNED)).toBe('y = 1 / sqrt(abs(x))')
    expect(textOf('x^m1', SIGNED)).toBe('y = abs(x)^m1')
    expect(textOf('x^floor(m1)', SIGNED)).toBe('y = x^floor(m1)')
    expect(textOf('sqrt(x + 1000) * log(r * r + 1)')).toBe('y = log(r^2 + 1) * sqrt(abs(x + 1000))')
  })

  test('cancels a division only if its zeros allow it, and says where protection acts', () => {
    expect(simplified('x / x + x', WITH_ZERO)).toMatchObject({ lines: [{ text: 'y = x + 1' }], notes: [] })
    expect(simplified('x * r / x + m2 + m2', WITH_ZERO)).toMatchObject({
      lines: [{ text: 'y = 2 * m2 + x * r / x' }],
      notes: [{ kind: 'protection', message: 'On 1 of 201 rows, a division by zero counts as 1.' }],
    })
    expect(textOf('-(r / x)', WITH_ZERO)).toBe('y = -(r / x)')
    expect(textOf('1 / (x + m1 - x - m1)', POSITIVE)).toBe('y = 1 / (x + m1 - x - m1)')
  })

  test('shows more digits where rounding would matter', () => {
    expect(simplified('1000000.123456 + x', POSITIVE)).toMatchObject({
      lines: [{ text: 'y = x + 1000000.123' }],
      notes: [{ kind: 'rounding' }],
    })
  })

  test('reads circuits as logic', () => {
    const nand = (a, b) => `!((${a}) && (${b}))`
    const differ = (a, b) => nand(nand(a, nand(a, b)), nand(b, nand(a, b)))
    expect(simplified(differ(differ('x', 'm1'), 'r')).lines).toEqual([
      { text: 'y = x ⊕ m1 ⊕ r', latex: 'y = x \\oplus m_{1} \\oplus r' },
    ])
    expect(textOf('(x && r) || (x && !r && !m1) || (m2 && !m2)')).toBe('y = x ∧ (r ∨ ¬m1)')
  })

  test('names shared parts, so that a huge graph stays as long as it is', () => {
    for (const length of [60, 5000]) {
      const before = (index) => (index > 0 ? { op: 'step', index: index - 1 } : { op: 'input', index: 0 })
      const steps = Array.from({ length }, (_, index) => ({
        term: apply('add', apply('mul', apply('sin', before(index)), before(index)), numberTerm(0.25)),
      }))
      const program = {
        inputs: ['t1'],
        parameters: [],
        steps,
        outputs: [{ name: 'y', term: before(length) }],
      }
      const formula = simplify(program, datasetOf(randomRows(2500, 1, 0, 0.3)))
      expect(formula.lines[0].text).toMatch(/^u1 = /)
      expect(formulaText(formula).length).toBeLessThan(60 * length)
      expect(formula.notes.map(({ kind }) => kind)).toEqual(length > 60 ? ['sample'] : [])
    }
  })

  const TRUTHS = ['and', 'or', 'xor', 'not', 'nand', 'nor', 'xnor']
  const BITS = Array.from({ length: 16 }, (_, row) => [0, 1, 2, 3].map((bit) => (row >> bit) & 1))
  const WHOLE = randomRows(40, 4, -3, 4).map((row) => row.map(Math.floor))
  test.each([
    [
      'arithmetic',
      ['add', 'sub', 'mul', 'div', 'square', 'constant', 'parameter'],
      [POSITIVE, SIGNED, WHOLE],
    ],
    [
      'functions',
      BUILT_IN_NODES.map(({ name }) => name).filter((name) => !TRUTHS.includes(name)),
      [POSITIVE, SIGNED, WHOLE],
    ],
    [
      'powers',
      ['mul', 'div', 'sub', 'sqrt', 'pow', 'log', 'abs', 'exp', 'constant', 'parameter'],
      [POSITIVE, SIGNED, WHOLE],
    ],
    ['gates', TRUTHS, [BITS]],
  ])('of random %s gives the values of its function, and can be typeset', async (_, nodes, tables) => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom(...tables), async (seed, rows) => {
        const [individual] = randomGenomes(
          { inputs: INPUTS, outputs: 2, columns: 40, nodes, constants: [0, 1, -2, 0.5] },
          1,
          10,
          seed,
        )
        const formula = simplify(individual.representation.describe(individual.genome), datasetOf(rows))
        typeset(formulaLatex(formula))
        // The language has no word for a constant that overflowed.
        fc.pre(!/Infinity|NaN/.test(formulaText(formula)))
        const read = readBack(
          formula,
          INPUTS,
          formula.notes.some(({ kind }) => kind === 'protection'),
        )
        const wanted = valuesOf(individual, rows)
        for (const output of [0, 1]) {
          const sizes = wanted
            .map((row) => Math.abs(row[output]))
            .filter((size) => size > 0 && size < Infinity)
          const usual = sizes.sort((a, b) => a - b)[Math.floor(0.9 * sizes.length)] ?? 0
          const wrong = rows.filter((row, place) => {
            const [found, real] = [read(row).at(output - 2), wanted[place][output]]
            return !Object.is(found, real) && !(Math.abs(found - real) <= 3e-3 * (Math.abs(real) + usual))
          })
          expect(wrong.slice(0, 1), formulaText(formula)).toEqual([])
        }
      }),
      { numRuns: 40 },
    )
  })
})

describe('LaTeX', () => {
  test('is as a person would write it', () => {
    expect(simplified('m1 * m2 / r / r * 6.674e-11', POSITIVE).lines[0].latex).toBe(
      'y = \\frac{6.674{\\times}10^{-11} \\, m_{1} \\, m_{2}}{r^{2}}',
    )
  })

  test('keeps any name as text, and distinct', () => {
    const outputs = AWKWARD_NAMES.map((_, index) => ({ name: 'y', term: { op: 'input', index } }))
    const { lines } = simplify({ inputs: AWKWARD_NAMES, parameters: [], steps: [], outputs })
    expect(new Set(lines.map(({ latex }) => latex)).size).toBe(AWKWARD_NAMES.length)
    const shown = lines.map(({ latex }) =>
      typeset(latex, { strict: 'ignore', output: 'mathml' }).replace(/<[^>]*>/g, ''),
    )
    expect(shown[AWKWARD_NAMES.indexOf('\\frac{%#&~^')]).toContain('y=\\frac{%#&amp;~^')
  })

  test("is exported with a custom node's own spelling", () => {
    const node = {
      name: 'grow',
      formula: 'exp(k * x0)',
      parameters: { k: -1.234567 },
      spellings: { latex: 'G_{{{k}}}({x0})' },
    }
    const { representation, genome } = oneNode({ nodes: [], customNodes: [node] }, 1)
    const latex = representation.exports.write(genome, 'latex')
    expect(latex).toBe('\\[\ny = G_{{\\left(-1.2346\\right)}}({x_{0}})\n\\]\n')
    expect(formulaText(simplify(representation.describe(genome)))).toBe('y = exp(-1.2346 * x0)')
  })
})
