// Measures a plant by following the nested transforms of its drawing, as a turtle would.
import type { Candidate } from 'cultivar/script'

const STEP = /rotate\((\S+)\) scale\((\S+)\)|translate\(0 -(\S+)\)|class="(\w+)"|<\/g>/g
/** How far each kind of foliage reaches from its twig, at full size. */
const REACH: Record<string, number> = { leaves: 15, tuft: 20, flower: 10 }
/** Leaves in the same patch shade each other. */
const PATCH = 5

export default (plants: Candidate[]) => plants.map(measure)

function measure({ text }: Candidate) {
  const turtles = [{ x: 0, y: 0, heading: 0, scale: 1 }]
  const lit = new Set<string>()
  let [left, right, height, lowest, wood, blossom, lean] = [0, 0, 0, Infinity, 0, 0, 0]
  for (const [, turn, shrink, length, part] of text.matchAll(STEP)) {
    const { x, y, heading, scale } = turtles[turtles.length - 1]
    if (turn) turtles.push({ x, y, heading: heading + (+turn * Math.PI) / 180, scale: scale * +shrink })
    else if (length) {
      const run = scale * +length
      turtles.push({ x: x + run * Math.sin(heading), y: y + run * Math.cos(heading), heading, scale })
      wood += run * scale
    } else if (part) {
      const reach = REACH[part] * scale
      ;[left, right] = [Math.min(left, x - reach), Math.max(right, x + reach)]
      ;[height, lowest] = [Math.max(height, y + reach), Math.min(lowest, y)]
      if (part === 'flower') blossom += scale
      else lean += shine(lit, x, y, 0.7 * reach) * x
    } else turtles.pop()
  }
  const tilt = Math.abs(lean) / Math.max(1, lit.size)
  return {
    height,
    spread: right - left,
    reach: Math.max(-left, right),
    lowest,
    sunlight: lit.size,
    blossom,
    wood,
    tilt,
  }
}

/** Marks the patches that a cluster of leaves covers, and counts those that were bare. */
function shine(lit: Set<string>, x: number, y: number, radius: number): number {
  const before = lit.size
  for (let column = Math.ceil((x - radius) / PATCH); column * PATCH <= x + radius; column++)
    for (let row = Math.ceil((y - radius) / PATCH); row * PATCH <= y + radius; row++)
      if (Math.hypot(column * PATCH - x, row * PATCH - y) <= radius) lit.add(`${column} ${row}`)
  return lit.size - before
}
