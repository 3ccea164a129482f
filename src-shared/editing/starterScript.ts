import { fieldsOf, listOf, textOf, type Fields } from './document.ts'

const isPlain = (name: string): boolean => /^[a-z_$][\w$]*$/i.test(name)

/** What the function takes, and lines that work out a `total` from it. */
function bodyFor(representation: Fields): [given: string, lines: string[]] {
  if (representation.kind === 'genes') {
    const names = listOf(representation.genes).map((gene) => textOf(fieldsOf(gene).name))
    return [
      'values',
      [
        `// Each gene by its name, such as values.${names.find(isPlain) ?? 'x'}.`,
        'const numbers = Object.values(values).flat().map(Number)',
        'const total = numbers.reduce((sum, x) => sum + (x * x || 0), 0)',
      ],
    ]
  }
  if (representation.kind !== 'cgp' && representation.kind !== 'neat')
    return ['text', ['// The design, as it is printed.', 'const total = new Set(text).size']]
  return [
    'call, reset, inputs',
    [
      'let total = 0',
      'for (let trial = 0; trial < 20; trial++) {',
      '  const row = inputs.map(() => random.real())',
      '  reset() // A recurrent network forgets its past.',
      '  const [output] = call(row)',
      '  total += (output - row[0] ** 2) ** 2',
      '}',
    ],
  ]
}

/** A script that works as it is with the project's representation and objectives, and gives any other `needed` measures. */
export function starterScript(project: Fields, needed: readonly string[] = []): string {
  const [given, lines] = bodyFor(fieldsOf(project.representation))
  const measured = listOf(project.objectives)
    .map(fieldsOf)
    .filter(({ formula }) => formula === undefined)
    .map(({ name }) => textOf(name))
  const names = [...new Set([...measured, ...needed])]
  const fields = (names.length > 0 ? names : ['score']).map(
    (name) => `${isPlain(name) ? name : JSON.stringify(name)}: total`,
  )
  const isBatched =
    fieldsOf(project.evaluator).kind === 'script' && fieldsOf(project.evaluator).batch !== undefined
  return [
    `${isBatched ? '' : 'export default '}function score({ ${given}, random }) {`,
    ...[...lines, '// Every measure is stored, and can be charted.', `return { ${fields.join(', ')} }`].map(
      (line) => `  ${line}`,
    ),
    '}',
    ...(isBatched ? ['', 'export default (candidates) => candidates.map(score)'] : []),
    '',
  ].join('\n')
}
