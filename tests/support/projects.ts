/** A library that prints one number from 0 to `max`. */
export const oneNumber = (max) => ({
  kind: 'library',
  macros: { value: { text: '{n}\n', parameters: { n: { type: 'integer', min: 0, max } } } },
  sections: { main: { kind: 'sequence', items: [{ macro: 'value' }] } },
})

export const project = (representation, rest = {}) => ({ format: 1, name: 'Test', representation, ...rest })

/** Up to 40 digits, whose sum is to be as large as can be. */
export const digits = (rest = {}) =>
  project(
    {
      kind: 'library',
      macros: { digit: { text: '{d}', parameters: { d: { type: 'integer', min: 0, max: 9 } } } },
      sections: { main: { kind: 'pool', size: [1, 40], items: [{ macro: 'digit' }] } },
    },
    { objectives: [{ name: 'total', goal: 'maximize', formula: 'sum(digit.d)' }], ...rest },
  )

/** Scored by a shell script, which finds the candidate's number in `$n` and logs it to `calls`. */
export const scoredBy = (script, { max = 1_000_000, evaluator = {}, ...rest } = {}) =>
  project(oneNumber(max), {
    evaluator: {
      kind: 'command',
      command: ['sh', '-c', `read n < "$1"; echo $n >> calls; ${script}`, 'sh', '{file}'],
      ...evaluator,
    },
    objectives: [{ name: 'score', goal: 'maximize' }],
    search: { mu: 6, lambda: 6 },
    ...rest,
  })
