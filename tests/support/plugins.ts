/** The first lines of a plug-in are its own, so that tests can name them. */
export const plugin = (body) =>
  `export default ({ z, on, defineParameterType, defineMutation, defineCrossover, defineLibraryOperator, defineGraphMutation, defineSelector, defineTask }) => {\n${body}\n}\n`

/** It notes each time that it loads, in the file `loads`, and adds the type `square`. */
export const squares = (space, most = 20) =>
  `import { appendFileSync } from 'node:fs'
appendFileSync(${JSON.stringify(space.path('loads'))}, 'loaded\\n')
${plugin(`defineParameterType({
  name: 'square',
  summary: 'A square number.',
  settings: z.object({ from: z.int().default(1) }),
  domain: ({ from }) => ({ values: Array.from({ length: ${most} }, (_, at) => (from + at) ** 2), isOrdered: true }),
})
defineMutation({
  name: 'climb',
  summary: 'Raises one value.',
  prepare: (_, cells) => (child, _parent, { random }) => {
    const at = random.between(0, child.length - 1)
    child[at] = cells[at].snap(child[at] + 1)
  },
})`)}`

export const ofSquares = (rest = {}) => ({
  format: 1,
  name: 'Squares',
  plugins: ['own.ts'],
  representation: { kind: 'genes', genes: [{ name: 'x', type: 'square', count: 8 }] },
  objectives: [{ name: 'total', goal: 'maximize', formula: 'sum(x)' }],
  search: { algorithm: 'plus', mu: 5, lambda: 5, mutation: { kind: 'climb' } },
  stop: { generations: 6 },
  ...rest,
})
