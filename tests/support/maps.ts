import { genes, reals } from './genes.ts'

export const mapSearch = (axes, rest = {}) => ({
  algorithm: 'map-elites',
  axes,
  lambda: 10,
  initial: 20,
  ...rest,
})

const PLANE = [
  { name: 'across', formula: 'x[0] + x[2]', bins: 6 },
  { name: 'up', formula: 'x[1]', range: [0, 1], bins: 5 },
]

/** Four reals, whose sum is to be small. By default, the first axis is left to the founders. */
export const mapped = (axes = PLANE, rest = {}) =>
  genes([reals(4)], 'sum(x)', { search: mapSearch(axes), stop: { generations: 12 }, ...rest })

/** The least that an algorithm must be told. */
export const searchBy = (algorithm, formula = 'x[0]') => ({
  algorithm,
  ...(algorithm === 'map-elites' && {
    axes: [{ name: 'kind', formula, bins: 4 }],
    lambda: 20,
    initial: 20,
  }),
})
