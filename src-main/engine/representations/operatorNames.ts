/** A child's operator names the steps that were applied to it. Those are the bits of its place in this list. */
export const operatorNames = (steps: readonly string[]): string[] =>
  Array.from(
    { length: 2 ** steps.length },
    (_, applied) => steps.filter((_, step) => applied & (1 << step)).join('+') || 'copy',
  )
