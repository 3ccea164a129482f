import type { z } from 'zod'
import { Distances } from '#shared/formula/distances.ts'
import type { Variable } from '#shared/formula/scope.ts'
import { InputError, type Problems } from '#shared/problems.ts'
import type { constantSchema, ProjectFile } from '#shared/project/schema.ts'
import { uniform } from './parameters/values.ts'
import type { Representation } from './representations/definition.ts'

export type Constants = ReadonlyMap<string, Variable<unknown>>

export function compileConstants(
  { constants }: ProjectFile,
  representation: Representation,
  problems: Problems,
): Constants {
  const compiled = new Map<string, Variable<unknown>>()
  for (const [name, written] of Object.entries(constants)) {
    problems.attempt(['constants', name], () => {
      if (representation.variables.has(name))
        throw new InputError(`In formulas "${name}" already has a meaning. Choose another name.`)
      compiled.set(name, variableOf(written))
    })
  }
  return compiled
}

function variableOf(written: z.output<typeof constantSchema>): Variable<unknown> {
  if (typeof written !== 'object')
    return { type: typeof written === 'number' ? 'number' : 'text', read: () => written }
  if (Array.isArray(written)) {
    const { type, values } = uniform(written)
    return { type, length: values.length, read: () => values as number[] }
  }
  const { metric = 'euclidean', points, matrix } = written
  if (!points === !matrix) throw new InputError('Distances need either "points" or a "matrix".')
  const ragged = matrix?.findIndex((row) => row.length !== matrix.length) ?? -1
  if (matrix && ragged >= 0) {
    throw new InputError(
      `The matrix has ${matrix.length} rows, but row ${ragged + 1} has ${matrix[ragged].length} distances.`,
    )
  }
  const distances = matrix
    ? new Distances(matrix.length, (from, to) => matrix[from][to])
    : Distances.ofPoints(points ?? [], metric)
  return { type: 'distances', read: () => distances }
}
