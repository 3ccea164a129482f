import { arrayCalls, arrayHelpers } from './arraySyntax.ts'
import { realNumber, type Dialect } from './dialect.ts'
import { argumentsOf, assignments, define, PYTHON_WORDS, pythonModule, quote } from './pythonSyntax.ts'

export const numpy: Dialect = {
  format: {
    name: 'numpy',
    label: 'NumPy',
    endings: ['.py'],
    summary: 'One function of arrays, with an array for each input.',
  },
  calls: { ...arrayCalls('np', (test) => `np.where(${test}, 1.0, 0.0)`), atan: 'np.arctan($0)' },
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
    ...define('sign', 'a', 'return np.where(a > 0, 1.0, np.where(a < 0, -1.0, 0.0))'),
    ...arrayHelpers('np'),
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
