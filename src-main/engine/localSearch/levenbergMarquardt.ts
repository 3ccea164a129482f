import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import type { Model, Rows } from '../model.ts'
import { solve } from './cholesky.ts'
import { defineLocalSearch, type Tunable, type Tuned } from './definition.ts'
import { LeastSquares, type Line } from './leastSquares.ts'

const DAMPING = { first: 1e-3, easing: 0.1, stiffening: 30, most: 10 }
/** A step that takes less than this share off the error is the last. */
const WORTHWHILE = 0.01
/** Errors on a sample are only a guide to those on all rows. */
const NEAR_ENOUGH = 1.2

/** Beyond any constant of nature. A value that barely matters would else run off, and turn a sine into noise. */
const LARGEST_VALUE = 1e40

const errorOf = (lines: readonly Line[]): number => lines.reduce((total, { error }) => total + error, 0)

export const levenbergMarquardt = defineLocalSearch({
  name: 'levenberg-marquardt',
  summary: "Follows exact gradients to the least squared error on a table's training rows.",
  settings: z.object({
    steps: z.int().min(1).max(1000).default(5).describe('The most to try for each new graph.'),
    rows: z
      .int()
      .min(2)
      .default(100)
      .describe(
        'It first fits a sample of this many rows, and all of them only if the graph then rivals its parent.',
      ),
  }),
  create({ steps, rows }, subject) {
    const { judge, adjustable } = subject
    if (!judge?.trainingRows)
      throw new InputError('Gradients need the "table" evaluator. "nelder-mead" works with any other.')
    const once = (most?: number): (() => LeastSquares) => {
      let made: LeastSquares | undefined
      return () => (made ??= new LeastSquares(judge.trainingRows?.(most) as Rows[], adjustable.isScaled))
    }
    const [sample, whole] = [once(rows), once()]
    return {
      fit(genome, rival) {
        const rough = descend(subject, sample(), genome, steps)
        if (sample().count === whole().count || !(rough.mse <= NEAR_ENOUGH * rival)) return rough
        const fine = descend(subject, whole(), rough.genome, steps)
        return { genome: fine.genome, passes: rough.passes + fine.passes }
      },
    }
  },
})

function descend(
  { representation, adjustable, judge }: Tunable,
  problem: LeastSquares,
  genome: unknown,
  steps: number,
): Tuned & { mse: number } {
  const outputs = judge?.outputs ?? []
  const unscaled = adjustable.isScaled ? outputs.flatMap(() => [1, 0]) : []
  const modelAt = (inner: readonly number[]): Model =>
    representation.model?.(adjustable.replace(genome, inner.concat(unscaled))) as Model
  const all = adjustable.read(genome)
  let values = all.slice(0, all.length - unscaled.length)
  let model = modelAt(values)
  let lines = problem.lines(model)
  let passes = 1
  let damping = DAMPING.first
  let equations
  while (values.length > 0 && passes <= steps && damping < DAMPING.most) {
    const error = errorOf(lines)
    if (!(error > 0 && error < Infinity)) break
    equations ??= problem.equations(model, lines, values.length)
    const move = solve(
      equations.matrix,
      equations.strengths.map((strength) => damping * strength),
      equations.right,
    )
    if (!move) break
    const { right } = equations
    // The gain that a straight-line model promises is at most twice this.
    if (move.reduce((gain, length, axis) => gain + length * right[axis], 0) < 1e-4 * error) break
    const tried = values.map((value, axis) => value + move[axis])
    model = modelAt(tried)
    const reached = problem.lines(model)
    passes++
    if (!(errorOf(reached) < error && tried.every((value) => Math.abs(value) < LARGEST_VALUE))) {
      damping *= DAMPING.stiffening
      continue
    }
    ;[values, lines, equations] = [tried, reached, undefined]
    damping *= DAMPING.easing
    if (errorOf(reached) > (1 - WORTHWHILE) * error) break
  }
  return {
    genome: adjustable.replace(genome, adjustable.isScaled ? values.concat(problem.scaling(lines)) : values),
    passes,
    mse: errorOf(lines) / (problem.count * outputs.length),
  }
}
