/** Stored genomes name an activation by its place here, so a new one goes at the end. */
export const ACTIVATIONS = ['sigmoid', 'tanh', 'relu', 'identity', 'sin', 'gaussian', 'step'] as const
export type Activation = (typeof ACTIVATIONS)[number]

/** NEAT's sigmoid is this much steeper than the logistic one, so that it is nearly straight from -0.5 to 0.5. */
export const STEEPNESS = 4.9

/** `kind` is a place in `ACTIVATIONS`. */
export function activate(kind: number, sum: number): number {
  switch (kind) {
    case 0:
      return 1 / (1 + Math.exp(-STEEPNESS * sum))
    case 1:
      return Math.tanh(sum)
    case 2:
      return sum > 0 ? sum : 0
    case 3:
      return sum
    case 4:
      return Math.sin(sum)
    case 5:
      return Math.exp(-sum * sum)
    default:
      return sum > 0 ? 1 : 0
  }
}
