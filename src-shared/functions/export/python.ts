import { callsOf, realNumber, type Dialect } from './dialect.ts'
import {
  argumentsOf,
  assignments,
  define,
  POWERS,
  PYTHON_WORDS,
  pythonModule,
  quote,
} from './pythonSyntax.ts'

// Python raises where floating point gives an infinity or NaN.
const overflowing = (name: string, infinity: string): Record<string, string> =>
  define(name, 'a', 'try:', `    return math.${name}(a)`, 'except OverflowError:', `    return ${infinity}`)
const periodic = (name: string): Record<string, string> =>
  define(name, 'a', `return math.${name}(a) if math.isfinite(a) else math.nan`)
const rounding = (name: string): Record<string, string> =>
  define(name, 'a', `return float(math.${name}(a)) if math.isfinite(a) else a`)
const arc = (name: string): Record<string, string> =>
  define(`safe_${name}`, 'a', `return math.${name}(1.0 if a > 1 else -1.0 if a < -1 else a)`)

export const python: Dialect = {
  format: {
    name: 'python',
    label: 'Python',
    endings: ['.py'],
    summary: 'One function of numbers, which needs only the standard library.',
  },
  calls: {
    ...callsOf('math.', 'atan', 'tanh'),
    ...callsOf(
      '',
      'abs',
      'sign',
      'floor',
      'ceil',
      'exp',
      'sin',
      'cos',
      'tan',
      'sinh',
      'cosh',
      'square',
      'cube',
    ),
    ...callsOf('safe_', 'sqrt', 'log', 'asin', 'acos'),
    div: 'safe_div($0, $1)',
    pow: 'safe_pow($0, $1)',
    min: 'minimum($0, $1)',
    max: 'maximum($0, $1)',
    less: 'float($0 < $1)',
    atMost: 'float($0 <= $1)',
    equal: 'float($0 == $1)',
    and: 'float($0 != 0 and $1 != 0)',
    or: 'float($0 != 0 or $1 != 0)',
    xor: 'float(($0 != 0) != ($1 != 0))',
    not: 'float($0 == 0)',
    if: '($1 if $0 != 0 else $2)',
  },
  helpers: {
    ...define('safe_div', 'a, b', 'return 1.0 if b == 0 else a / b'),
    ...define(
      'safe_pow',
      'a, b',
      'if a == 0 and b < 0:',
      '    return 1.0',
      'if abs(a) == 1 and not math.isfinite(b):',
      '    return math.nan',
      'try:',
      '    return math.pow(a if b % 1 == 0 else abs(a), b)',
      'except OverflowError:',
      '    return -math.inf if a < 0 and b % 2 == 1 else math.inf',
    ),
    ...define('safe_sqrt', 'a', 'return math.sqrt(abs(a))'),
    ...define('safe_log', 'a', 'return 0.0 if a == 0 else math.log(abs(a))'),
    ...arc('asin'),
    ...arc('acos'),
    ...overflowing('exp', 'math.inf'),
    ...overflowing('sinh', 'math.copysign(math.inf, a)'),
    ...overflowing('cosh', 'math.inf'),
    ...periodic('sin'),
    ...periodic('cos'),
    ...periodic('tan'),
    ...rounding('floor'),
    ...rounding('ceil'),
    ...define('minimum', 'a, b', 'return a if a < b else b'),
    ...define('maximum', 'a, b', 'return a if a > b else b'),
    ...define('sign', 'a', 'return 1.0 if a > 0 else -1.0 if a < 0 else 0.0'),
    ...POWERS,
  },
  reserved: PYTHON_WORDS,
  number: (value) => realNumber(value, 'math.inf', 'math.nan'),
  quote,
  frame: (body) =>
    pythonModule(
      'math',
      body,
      define(
        'model',
        argumentsOf(body),
        ...body.inputs.flatMap(({ name, isUsed }) => (isUsed ? [`${name} = float(${name})`] : [])),
        ...assignments([...body.parameters, ...body.steps]),
        `return ${body.outputs.join(', ')}`,
      ).model,
    ),
}
