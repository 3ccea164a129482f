/** A CGP project that predicts `y` from data.csv. */
export const regression = ({ representation = {}, evaluator = {}, ...rest } = {}) => ({
  format: 1,
  name: 'Regression',
  seed: 1,
  representation: { kind: 'cgp', columns: 30, nodes: ['add', 'sub', 'mul', 'div'], ...representation },
  evaluator: { kind: 'table', file: 'data.csv', targets: ['y'], ...evaluator },
  objectives: [{ name: 'mse', goal: 'minimize' }],
  stop: { generations: 0 },
  ...rest,
})

export const csvOf = (header, count, rowAt) =>
  [header, ...Array.from({ length: count }, (_, row) => rowAt(row).join())].join('\n')
