const MOST_LINES = 4

/** One score fits beside the id. Several get a line each, and the tile's tooltip has them all. */
export const scoreLines = ({ length }: readonly unknown[]): number =>
  length > 1 ? Math.min(length, MOST_LINES) : 0
