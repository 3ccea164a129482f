// The search distribution of CMA-ES, after Hansen's tutorial (2016), with positive weights only.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import type { Random } from '../random.ts'
import { times } from '../selection/definition.ts'

/** Plain JSON, so that it is its own checkpoint. */
export interface Model {
  lambda: number
  age: number
  mean: number[]
  sigma: number
  covariance: number[][]
  /** The covariance's eigenvectors, one to a row, and the square roots of its eigenvalues. */
  axes: number[][]
  lengths: number[]
  sigmaPath: number[]
  covariancePath: number[]
}

export function newModel(mean: number[], spreads: number[], lambda: number): Model {
  const diagonal = (valueAt: (index: number) => number): number[][] =>
    mean.map((_, row) => mean.map((_, column) => (row === column ? valueAt(row) : 0)))
  const zeros = mean.map(() => 0)
  const covariance = diagonal((index) => spreads[index] ** 2)
  return {
    lambda,
    age: 0,
    mean,
    sigma: 1,
    covariance,
    axes: diagonal(() => 1),
    lengths: spreads,
    sigmaPath: zeros,
    covariancePath: zeros,
  }
}

function dot(first: readonly number[], second: readonly number[]): number {
  let total = 0
  for (let index = 0; index < first.length; index++) total += first[index] * second[index]
  return total
}

function blend(vectors: readonly number[][], factors: readonly number[]): number[] {
  const total = vectors[0].map(() => 0)
  factors.forEach((factor, which) => {
    const vector = vectors[which]
    for (let index = 0; index < total.length; index++) total[index] += factor * vector[index]
  })
  return total
}

/** A step from the mean, before it is scaled by sigma. */
export function drawStep({ axes, lengths }: Model, random: Random): number[] {
  return blend(
    axes,
    lengths.map((length) => length * random.normal()),
  )
}

/** Moves the model towards `steps`, which are one generation's, best first. */
export function updateModel(model: Model, steps: readonly number[][]): void {
  const size = model.mean.length
  const raw = times(Math.floor(model.lambda / 2), (place) => Math.log((model.lambda + 1) / 2 / (place + 1)))
  const total = raw.reduce((sum, weight) => sum + weight)
  const weights = raw.map((weight) => weight / total)
  const mass = 1 / dot(weights, weights)
  const sigmaRate = (mass + 2) / (size + mass + 5)
  const damping = 1 + sigmaRate + 2 * Math.max(0, Math.sqrt((mass - 1) / (size + 1)) - 1)
  const pathRate = (4 + mass / size) / (size + 4 + (2 * mass) / size)
  const rankOneRate = 2 / ((size + 1.3) ** 2 + mass)
  const rankManyRate = Math.min(1 - rankOneRate, (2 * (mass - 1.75 + 1 / mass)) / ((size + 2) ** 2 + mass))
  const expectedLength = Math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size * size))

  const shift = blend(steps, weights)
  const whitened = blend(
    model.axes,
    model.axes.map((axis, index) => dot(axis, shift) / model.lengths[index]),
  )
  model.age++
  model.mean = blend([model.mean, shift], [1, model.sigma])
  model.sigmaPath = blend(
    [model.sigmaPath, whitened],
    [1 - sigmaRate, Math.sqrt(sigmaRate * (2 - sigmaRate) * mass)],
  )
  const pathLength = Math.sqrt(dot(model.sigmaPath, model.sigmaPath))
  // While sigma is far too small the path says nothing about shape, and is left to fade.
  const isSettled =
    pathLength / Math.sqrt(1 - (1 - sigmaRate) ** (2 * model.age)) < (1.4 + 2 / (size + 1)) * expectedLength
  const path = blend(
    [model.covariancePath, shift],
    [1 - pathRate, isSettled ? Math.sqrt(pathRate * (2 - pathRate) * mass) : 0],
  )
  const retained = 1 - rankOneRate - rankManyRate + (isSettled ? 0 : rankOneRate * pathRate * (2 - pathRate))
  model.covariancePath = path
  model.covariance = model.covariance.map((row, index) =>
    blend(
      [row, path, ...steps],
      [
        retained,
        rankOneRate * path[index],
        ...weights.map((weight, place) => rankManyRate * weight * steps[place][index]),
      ],
    ),
  )
  model.sigma *= Math.exp(Math.min(1, (sigmaRate / damping) * (pathLength / expectedLength - 1)))

  // Decomposing costs the cube of the size, and the shape changes slowly enough to do it seldom.
  if (model.age % Math.ceil(1 / (2 * size * (rankOneRate + rankManyRate))) !== 0) return
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(new Matrix(model.covariance), {
    assumeSymmetric: true,
  })
  const least = Math.max(1e-16 * Math.max(...realEigenvalues), 1e-300)
  model.axes = eigenvectorMatrix.transpose().to2DArray()
  model.lengths = realEigenvalues.map((value) => Math.sqrt(Math.max(value, least)))
}

/** Whether the model has shrunk to nothing, blown up, or become too thin to compute with. */
export function isDegenerate({ sigma, lengths }: Model): boolean {
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)]
  return !(sigma * longest > 1e-14 && sigma * longest < 1e3 && longest < 1e7 * shortest)
}
