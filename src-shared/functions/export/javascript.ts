import { MEANINGS } from '../primitives.ts'
import { ARITIES, type Primitive } from '../term.ts'
import { callsOf, indented, PREFACE, quoted, type Dialect } from './dialect.ts'

const HELPED: Record<string, Primitive> = {
  ...{ safeDiv: 'div', safePow: 'pow', safeSqrt: 'sqrt', safeLog: 'log', safeAsin: 'asin', safeAcos: 'acos' },
  ...{ minimum: 'min', maximum: 'max', sign: 'sign' },
}

export const javascript: Dialect = {
  format: {
    name: 'javascript',
    label: 'JavaScript',
    endings: ['.mjs', '.js'],
    summary: 'A module with one function of numbers.',
  },
  calls: {
    ...callsOf('Math.', 'abs', 'floor', 'ceil', 'exp', 'sin', 'cos', 'tan', 'atan', 'sinh', 'cosh', 'tanh'),
    ...callsOf('', 'sign', 'square', 'cube'),
    div: 'safeDiv($0, $1)',
    pow: 'safePow($0, $1)',
    sqrt: 'safeSqrt($0)',
    log: 'safeLog($0)',
    asin: 'safeAsin($0)',
    acos: 'safeAcos($0)',
    min: 'minimum($0, $1)',
    max: 'maximum($0, $1)',
    less: 'Number($0 < $1)',
    atMost: 'Number($0 <= $1)',
    equal: 'Number($0 === $1)',
    and: 'Number($0 !== 0 && $1 !== 0)',
    or: 'Number($0 !== 0 || $1 !== 0)',
    xor: 'Number(($0 !== 0) !== ($1 !== 0))',
    not: 'Number($0 === 0)',
    if: '($0 !== 0 ? $1 : $2)',
  },
  helpers: {
    ...Object.fromEntries(
      Object.entries(HELPED).map(([name, op]) => [
        name,
        `const ${name} = (${ARITIES[op] === 1 ? 'a' : 'a, b'}) => ${MEANINGS[op].value('a', 'b', 'c')}`,
      ]),
    ),
    square: 'const square = (a) => a * a',
    cube: 'const cube = (a) => a * a * a',
  },
  reserved: `arguments await break case catch class const continue debugger default delete do else enum eval
    export extends false finally for function if implements import in instanceof interface let new null package
    private protected public return static super switch this throw true try typeof undefined var void while
    with yield Infinity NaN`,
  number: String,
  quote: (text) => quoted(text, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`),
  frame: ({ names, helpers, inputs, parameters, steps, outputs }) =>
    [
      `// ${PREFACE}`,
      `export const INPUTS = [${names.inputs.join(', ')}]\nexport const OUTPUTS = [${names.outputs.join(', ')}]`,
      ...(helpers.length > 0 ? [helpers.join('\n')] : []),
      `export function model(${inputs.map(({ name }) => name).join(', ')}) {\n${indented('  ', [
        ...[...parameters, ...steps].map(({ name, code }) => `const ${name} = ${code}`),
        `return ${outputs.length === 1 ? outputs[0] : `[${outputs.join(', ')}]`}`,
      ])}\n}\n`,
    ].join('\n\n'),
}
