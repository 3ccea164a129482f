import { callsOf, indented, PREFACE, quoted, realNumber, type Dialect } from './dialect.ts'

const ofOne = (name: string, value: string): Record<string, string> => ({
  [name]: `static double ${name}(double a) { return ${value}; }`,
})
const ofTwo = (name: string, value: string): Record<string, string> => ({
  [name]: `static double ${name}(double a, double b) { return ${value}; }`,
})

/** Its bytes in UTF-8, in octal, since a hexadecimal escape would swallow the digits after it. */
const escape = (character: string): string =>
  encodeURIComponent(/\p{Cs}/u.test(character) ? '\ufffd' : character).replace(
    /%(..)/g,
    (_, byte: string) => `\\${parseInt(byte, 16).toString(8).padStart(3, '0')}`,
  )

export const c: Dialect = {
  format: { name: 'c', label: 'C', endings: ['.c', '.h'], summary: 'One C99 function of doubles.' },
  calls: {
    ...callsOf('', 'floor', 'ceil', 'exp', 'sin', 'cos', 'tan', 'atan', 'sinh', 'cosh', 'tanh'),
    ...callsOf('', 'sign', 'square', 'cube'),
    ...callsOf('safe_', 'sqrt', 'log', 'asin', 'acos'),
    abs: 'fabs($0)',
    div: 'safe_div($0, $1)',
    pow: 'safe_pow($0, $1)',
    min: 'minimum($0, $1)',
    max: 'maximum($0, $1)',
    less: '(double)($0 < $1)',
    atMost: '(double)($0 <= $1)',
    equal: '(double)($0 == $1)',
    and: '(double)($0 != 0 && $1 != 0)',
    or: '(double)($0 != 0 || $1 != 0)',
    xor: '(double)(($0 != 0) != ($1 != 0))',
    not: '(double)($0 == 0)',
    if: '($0 != 0 ? $1 : $2)',
  },
  helpers: {
    ...ofTwo('safe_div', 'b == 0 ? 1 : a / b'),
    safe_pow: `static double safe_pow(double a, double b) {
  if (a == 0 && b < 0) return 1;
  if (fabs(a) == 1 && !isfinite(b)) return NAN;
  return pow(floor(b) == b ? a : fabs(a), b);
}`,
    ...ofOne('safe_sqrt', 'sqrt(fabs(a))'),
    ...ofOne('safe_log', 'a == 0 ? 0 : log(fabs(a))'),
    ...ofOne('safe_asin', 'asin(a > 1 ? 1 : a < -1 ? -1 : a)'),
    ...ofOne('safe_acos', 'acos(a > 1 ? 1 : a < -1 ? -1 : a)'),
    ...ofTwo('minimum', 'a < b ? a : b'),
    ...ofTwo('maximum', 'a > b ? a : b'),
    ...ofOne('sign', '(a > 0) - (a < 0)'),
    ...ofOne('square', 'a * a'),
    ...ofOne('cube', 'a * a * a'),
  },
  reserved: `alignas alignof asm auto bool break case char const constexpr continue default do double else enum
    extern false float for goto if inline int long nullptr register restrict return short signed sizeof static
    static_assert struct switch thread_local true typedef typeof typeof_unqual union unsigned void volatile
    while errno i386 linux math_errhandling stderr stdin stdout unix inputs outputs`,
  // Such names may be macros, as NAN and M_PI are.
  mendName: (name) => (/^([A-Z]{3}|(M|FP)_)/.test(name) ? name.toLowerCase() : name),
  number: (value) => realNumber(value, 'INFINITY', 'NAN'),
  // Two question marks may begin a trigraph.
  quote: (text) => quoted(text, escape).replace(/(?<=\?)\?/g, '\\?'),
  frame: ({ names, helpers, inputs, parameters, steps, outputs }) =>
    [
      `/* ${PREFACE}\n   Link with -lm. To keep its rounding, compile with -ffp-contract=off and without -ffast-math. */\n#include <math.h>`,
      `const char *const MODEL_INPUTS[] = {${names.inputs.join(', ')}};\nconst char *const MODEL_OUTPUTS[] = {${names.outputs.join(', ')}};`,
      ...(helpers.length > 0 ? [helpers.join('\n')] : []),
      `void model(const double inputs[${inputs.length}], double outputs[${outputs.length}]) {\n${indented(
        '  ',
        [
          ...(inputs.some(({ isUsed }) => isUsed) ? [] : ['(void)inputs;']),
          ...inputs.flatMap(({ name, isUsed }, index) =>
            isUsed ? [`const double ${name} = inputs[${index}];`] : [],
          ),
          ...[...parameters, ...steps].map(({ name, code }) => `const double ${name} = ${code};`),
          ...outputs.map((code, index) => `outputs[${index}] = ${code};`),
        ],
      )}\n}\n`,
    ].join('\n\n'),
}
