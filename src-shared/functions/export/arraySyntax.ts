// What NumPy and PyTorch spell alike.
import { callsOf, type Dialect } from './dialect.ts'
import { define, POWERS } from './pythonSyntax.ts'

/** `truth` turns an array of booleans into one of numbers. */
export const arrayCalls = (
  module: string,
  truth: (test: string) => string,
): Omit<Dialect['calls'], 'atan'> => ({
  ...callsOf(`${module}.`, 'abs', 'floor', 'ceil', 'exp', 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'),
  ...callsOf('', 'sign', 'square', 'cube'),
  ...callsOf('safe_', 'sqrt', 'log', 'asin', 'acos'),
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
  if: `${module}.where($0 != 0, $1, $2)`,
})

export const arrayHelpers = (module: string): Record<string, string> => ({
  ...define('minimum', 'a, b', `return ${module}.where(a < b, a, b)`),
  ...define('maximum', 'a, b', `return ${module}.where(a > b, a, b)`),
  ...POWERS,
})
