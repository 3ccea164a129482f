/** The area that a two-objective front dominates, up to the point (1, 1). */
export function hypervolume(front) {
  const inside = front.filter(([x, y]) => x < 1 && y < 1).sort((a, b) => a[0] - b[0])
  return inside.reduce((area, [x, y], index) => area + ((inside[index + 1]?.[0] ?? 1) - x) * (1 - y), 0)
}
