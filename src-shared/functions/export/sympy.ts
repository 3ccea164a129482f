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

// A Piecewise within another's condition is multiplied out, which takes exponential time.
const WHERE = `class Where(sympy.Function):
    """Its second operand where the first is not zero, and else its third."""

    is_real = True

    @classmethod
    def eval(cls, test, a, b):
        if test.is_zero is not None:
            return b if test.is_zero else a

    def _eval_derivative(self, symbol):
        test, a, b = self.args
        return self.func(test, a.diff(symbol), b.diff(symbol))

    def _eval_rewrite_as_Piecewise(self, test, a, b, **hints):
        return sympy.Piecewise((b, sympy.Eq(test, 0)), (a, True))

    @staticmethod
    def _imp_(test, a, b):
        import numpy

        return numpy.where(test != 0, a, b)`

const GUARD = `class Guard(Where):
    """Protects its second operand. See \`unprotected\`."""


def unprotected(expression):
    """The ordinary expression, for algebra. It is the same wherever it is defined."""
    return expression.replace(Guard, lambda test, a, b: a)`

export const sympy: Dialect = {
  format: {
    name: 'sympy',
    label: 'SymPy',
    endings: ['.py'],
    summary: 'Symbolic expressions, to simplify, differentiate or solve.',
  },
  calls: {
    ...callsOf('sympy.', 'sign', 'floor', 'exp', 'sin', 'cos', 'tan', 'atan', 'sinh', 'cosh', 'tanh'),
    ...callsOf('', 'square', 'cube'),
    ...callsOf('safe_', 'sqrt', 'log', 'asin', 'acos'),
    abs: 'sympy.Abs($0)',
    ceil: 'sympy.ceiling($0)',
    div: 'safe_div($0, $1)',
    pow: 'safe_pow($0, $1)',
    min: 'minimum($0, $1)',
    max: 'maximum($0, $1)',
    less: 'less($0, $1)',
    atMost: '(1 - less($1, $0))',
    equal: 'Where($0 - ($1), 0, 1)',
    and: 'Where($0, Where($1, 1, 0), 0)',
    or: 'Where($0, 1, Where($1, 1, 0))',
    xor: 'Where(Where($0, 1, 0) - Where($1, 1, 0), 1, 0)',
    not: 'Where($0, 0, 1)',
    if: 'Where($0, $1, $2)',
  },
  helpers: {
    Where: WHERE,
    Guard: GUARD,
    ...define('less', 'a, b', 'return Where(sympy.sign(b - a) - 1, 0, 1)'),
    ...define('minimum', 'a, b', 'return Where(less(a, b), a, b)'),
    ...define('maximum', 'a, b', 'return Where(less(b, a), a, b)'),
    ...define('clamp', 'a', 'return Guard(1 - less(1, sympy.Abs(a)), a, sympy.sign(a))'),
    ...define('safe_div', 'a, b', 'return Guard(b, a / b, 1)'),
    ...define(
      'safe_pow',
      'a, b',
      'base = Where(b - sympy.floor(b), sympy.Abs(a), a)',
      'return Guard(Where(a, 1, 1 - less(b, 0)), base**b, 1)',
    ),
    ...define('safe_sqrt', 'a', 'return sympy.sqrt(sympy.Abs(a))'),
    ...define('safe_log', 'a', 'return sympy.log(Guard(a, sympy.Abs(a), 1))'),
    ...define('safe_asin', 'a', 'return sympy.asin(clamp(a))'),
    ...define('safe_acos', 'a', 'return sympy.acos(clamp(a))'),
    ...POWERS,
  },
  reserved: PYTHON_WORDS,
  number: (value) =>
    Number.isSafeInteger(value) ? String(value) : realNumber(value, 'sympy.oo', 'sympy.nan'),
  lift: (code) => `sympy.S(${code})`,
  quote,
  frame: (body) =>
    pythonModule(
      'sympy',
      body,
      define(
        'model',
        argumentsOf(body),
        ...assignments([...body.parameters, ...body.steps]),
        `return [${body.outputs.join(', ')}]`,
      ).model,
      'symbols = [sympy.Symbol(name, real=True) for name in INPUTS]\nexpressions = model(*symbols)',
    ),
}
