import type { Plugin } from 'cultivar/plugin'

const SERIES = {
  E6: [10, 15, 22, 33, 47, 68],
  E12: [10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82],
}

const resistors: Plugin = ({ z, defineParameterType, defineMutation }) => {
  defineParameterType({
    name: 'resistor',
    summary: 'A resistance that shops stock, from 100 ohms up.',
    settings: z.object({
      series: z.enum(['E6', 'E12']).default('E12').describe('Its number is the values in each decade.'),
      decades: z.int().min(1).max(6).default(3),
    }),
    domain: ({ series, decades }) => ({
      values: [1, 2, 3, 4, 5, 6]
        .slice(0, decades)
        .flatMap((power) => SERIES[series].map((value) => value * 10 ** power)),
      isOrdered: true,
    }),
  })

  defineMutation({
    name: 'shift-all',
    summary: 'Moves every value the same number of places, which nearly keeps their ratios.',
    settings: z.object({ places: z.int().min(1).default(6).describe('The furthest move.') }),
    prepare:
      ({ places }, cells) =>
      (child, _parent, { random }) => {
        const move = random.between(-places, places)
        cells.forEach((cell, index) => (child[index] = cell.snap(child[index] + move)))
      },
  })
}

export default resistors
