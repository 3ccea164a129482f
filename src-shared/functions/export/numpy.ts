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

const truth = (test: string): string => `np.where(${test}, 1.0, 0.0)`

export const numpy: Dialect = {
  format: {
    name: 'numpy',
    label: 'NumPy',
    endings: ['.py'],
    summary: 'One function of arrays, with an array for each input.',
  },
  calls: {
    ...callsOf('np.', 'abs', 'floor', 'ceil', 'exp', 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'),
    ...callsOf('', 'sign', 'square', 'cube'),
    ...callsOf('safe_', 'sqrt', 'log', 'asin', 'acos'),
    atan: 'np.arctan($0)',
    div: 'safe_div($0, $1)',
    pow: 'safe_pow($0, $1)',
    min: 'minimum($0, $1)',
    max: 'maximum($0, $1)',
    less: truth('$0 < $1'),
    atMost: truth('$0 <= $1'),
    equal: truth('$0 == $1'),
    and: truth('($0 != 0) & ($1 != 0)'),
    or: truth('($0 != 0) | ($1 != 0)'),
    xor: truth('($0 != 0) ^ ($1 != 0)'),
    not: truth('$0 == 0'),
    if: 'np.where($0 != 0, $1, $2)',
  },
  helpers: {
    ...define('safe_div', 'a, b', 'return np.where(b == 0, 1.0, np.divide(a, b))'),
    ...define(
      'safe_pow',
      'a, b',
      'power = np.power(np.where(np.floor(b) == b, a, np.abs(a)), b)',
      'power = np.where((np.abs(a) == 1) & ~np.isfinite(b), np.nan, power)',
      'return np.where((a == 0) & (b < 0), 1.0, power)',
    ),
    ...define('safe_sqrt', 'a', 'return np.sqrt(np.abs(a))'),
    ...define('safe_log', 'a', 'return np.where(a == 0, 0.0, np.log(np.abs(a)))'),
    ...define('safe_asin', 'a', 'return np.arcsin(np.clip(a, -1.0, 1.0))'),
    ...define('safe_acos', 'a', 'return np.arccos(np.clip(a, -1.0, 1.0))'),
    ...define('minimum', 'a, b', 'return np.where(a < b, a, b)'),
    ...define('maximum', 'a, b', 'return np.where(a > b, a, b)'),
    ...define('sign', 'a', 'return np.where(a > 0, 1.0, np.where(a < 0, -1.0, 0.0))'),
    ...POWERS,
  },
  reserved: `${PYTHON_WORDS} zeros`,
  number: (value) => realNumber(value, 'np.inf', 'np.nan'),
  quote,
  frame: (body) =>
    pythonModule(
      'numpy as np',
      body,
      `@np.errstate(all="ignore")\n${
        define(
          'model',
          argumentsOf(body),
          ...body.inputs.map(({ name }) => `${name} = np.asarray(${name}, dtype=np.float64)`),
          `zeros = np.zeros(np.broadcast_shapes(${body.inputs.map(({ name }) => `${name}.shape`).join(', ')}))`,
          ...assignments([...body.parameters, ...body.steps]),
          `return ${body.outputs.map((code) => `${code} + zeros`).join(', ')}`,
        ).model
      }`,
    ),
}
