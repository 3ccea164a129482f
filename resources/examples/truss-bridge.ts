// A 40 m steel truss under a loaded deck: its mass, its sag and its stresses, by the direct stiffness method.
import type { GenesCandidate } from 'cultivar/script'

/** Each list covers the left half, from the bank inwards. Heights are in metres, and areas in cm². */
interface Design {
  heights: number[]
  bracing: ('falling' | 'rising' | 'crossed')[]
  bottom: number[]
  top: number[]
  posts: number[]
  braces: number[]
}

type Point = [x: number, y: number]
interface Bar {
  from: number
  to: number
  /** In m². */
  area: number
}

const [PANELS, PANEL, LOAD] = [8, 5, 150e3]
const STEEL = { stiffness: 200e9, density: 7850, strength: 250e6 }
/** A tube's second moment of area, over the square of its area. */
const TUBE = 1

/** Joint j moves by freedoms 2j (across) and 2j + 1 (up). Gives each freedom's movement, and each bar's stress, tension positive. */
export function solve(joints: Point[], bars: Bar[], held: number[], forces: number[], stiffness: number) {
  const size = 2 * joints.length
  const matrix = Array.from({ length: size }, () => new Float64Array(size))
  const shapes = bars.map(({ from, to, area }) => {
    const [across, up] = [joints[to][0] - joints[from][0], joints[to][1] - joints[from][1]]
    const length = Math.hypot(across, up)
    const freedoms = [2 * from, 2 * from + 1, 2 * to, 2 * to + 1]
    const stretch = [-across, -up, across, up].map((part) => part / length)
    for (let row = 0; row < 4; row++)
      for (let column = 0; column < 4; column++)
        matrix[freedoms[row]][freedoms[column]] +=
          (stiffness * area * stretch[row] * stretch[column]) / length
    return { length, freedoms, stretch }
  })
  const moves = [...forces]
  for (const freedom of held) {
    for (const row of matrix) row[freedom] = 0
    matrix[freedom].fill(0)[freedom] = 1
    moves[freedom] = 0
  }
  // A rigid truss has a positive definite matrix, so elimination needs no pivoting.
  for (let pivot = 0; pivot < size; pivot++)
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[row][pivot] / matrix[pivot][pivot]
      for (let column = pivot; column < size; column++) matrix[row][column] -= factor * matrix[pivot][column]
      moves[row] -= factor * moves[pivot]
    }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = row + 1; column < size; column++) moves[row] -= matrix[row][column] * moves[column]
    moves[row] /= matrix[row][row]
  }
  const stresses = shapes.map(
    ({ length, freedoms, stretch }) =>
      (stiffness / length) *
      freedoms.reduce((total, freedom, end) => total + stretch[end] * moves[freedom], 0),
  )
  return { moves, stresses, lengths: shapes.map(({ length }) => length) }
}

/** The deck's joints come first, and then those above them. */
function build({ heights, bracing, bottom, top, posts, braces }: Design) {
  const joints = Array.from({ length: PANELS + 1 }, (_, place): Point => [place * PANEL, 0])
  for (let place = 1; place < PANELS; place++)
    joints.push([place * PANEL, heights[Math.min(place, PANELS - place) - 1]])
  const bars: Bar[] = []
  const add = (from: number, to: number, area: number) => bars.push({ from, to, area: area * 1e-4 })
  for (const isLeft of [true, false]) {
    const deck = (place: number) => (isLeft ? place : PANELS - place)
    const above = (place: number) => deck(place) + (place === 0 ? 0 : PANELS)
    for (let panel = 0; panel < PANELS / 2; panel++) {
      add(deck(panel), deck(panel + 1), bottom[panel])
      add(above(panel), above(panel + 1), top[panel])
      if (isLeft || panel + 1 < PANELS / 2) add(deck(panel + 1), above(panel + 1), posts[panel])
      if (panel === 0) continue
      if (bracing[panel - 1] !== 'rising') add(above(panel), deck(panel + 1), braces[panel - 1])
      if (bracing[panel - 1] !== 'falling') add(deck(panel), above(panel + 1), braces[panel - 1])
    }
  }
  return { joints, bars }
}

/** From grey, to blue in tension and to orange in compression. */
function colour(stress: number): string {
  const share = Math.min(1, Math.abs(stress) / STEEL.strength) ** 0.6
  const end = stress > 0 ? [50, 170, 255] : [255, 130, 20]
  return `rgb(${[190, 198, 200].map((grey, channel) => Math.round(grey + share * (end[channel] - grey)))})`
}

function draw(joints: Point[], bars: Bar[], stresses: number[], caption: string): string {
  const at = (joint: number) => [40 + 10 * joints[joint][0], (150 - 10 * joints[joint][1]).toFixed(1)]
  const lines = bars.map(
    ({ from, to, area }, bar) =>
      `<path d="M${at(from)}L${at(to)}" stroke="${colour(stresses[bar])}" stroke-width="${(52 * Math.sqrt(area)).toFixed(1)}"/>`,
  )
  const pins = joints.map((_, joint) => `M${at(joint)}h0`).join('')
  const stops = [-4, -2, -1, 0, 1, 2, 4].map(
    (step) => `<stop offset="${0.5 + step / 8}" stop-color="${colour((step / 4) * STEEL.strength)}"/>`,
  )
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 240" font-family="sans-serif" font-size="11">
<linearGradient id="key">${stops.join('')}</linearGradient>
<rect width="480" height="240" fill="#143d31"/><path d="M0 192H480V240H0z" fill="#123540"/>
<path d="M0 158H54L76 240H0zM480 158H426L404 240H480z" fill="#2a6551"/>
<path d="M40 150l-7 9h14zM440 150l-7 9h14z" fill="#e6ebe8"/>
<g stroke-linecap="round">${lines.join('')}<path d="${pins}" stroke="#fff" stroke-width="5"/></g>
<rect x="190" y="213" width="100" height="7" rx="2" fill="url(#key)"/>
<g fill="#e6ebe8"><text x="240" y="24" text-anchor="middle" font-size="13">${caption}</text>
<text x="183" y="220" text-anchor="end">compression</text><text x="297" y="220">tension, 250 MPa</text></g></svg>`
}

export default function score({ values }: GenesCandidate<Design>) {
  const { joints, bars } = build(values)
  const forces = joints.flatMap(([, y]) => [0, y === 0 ? -LOAD : 0])
  const { moves, stresses, lengths } = solve(joints, bars, [0, 1, 2 * PANELS + 1], forces, STEEL.stiffness)
  const mass = bars.reduce((total, { area }, bar) => total + area * lengths[bar] * STEEL.density, 0) / 1000
  const deflection = 1000 * Math.max(...joints.map((_, joint) => -moves[2 * joint + 1]))
  const eulerStress = (bar: number) =>
    (Math.PI ** 2 * STEEL.stiffness * TUBE * bars[bar].area) / lengths[bar] ** 2
  return {
    mass,
    deflection,
    stress: Math.max(...stresses.map(Math.abs)) / 1e6,
    buckling: Math.max(...stresses.map((stress, bar) => -stress / eulerStress(bar))),
    picture: draw(joints, bars, stresses, `${mass.toFixed(1)} t, sags ${deflection.toFixed(0)} mm`),
  }
}
