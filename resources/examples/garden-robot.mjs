// Runs a robot's program in the garden below, and prints how many seeds it picked up.
// The robot starts at the top left, facing right. The garden wraps round at its edges.
import { readFileSync } from 'node:fs'

const GARDEN = [
  '.ooooo..................',
  '.....o......ooo.oo......',
  '.....o.....o......o.....',
  '.....ooo.ooo......o.....',
  '........................',
  '..................o.....',
  '..................o.....',
  '...oo.ooo...............',
  '...o....o.........o.....',
  '...o....ooo..ooo.oo.....',
  '........................',
  '...o....................',
  '...oooo.oo..ooo.........',
  '........................',
]
const BATTERY = 250
/** Jumps use no battery, so a program could otherwise loop for ever. */
const MOST_INSTRUCTIONS = 3000

function parse(text) {
  const instructions = []
  const labels = new Map()
  for (const line of text.trim().split('\n')) {
    if (line.endsWith(':')) labels.set(line.slice(0, -1), instructions.length)
    else instructions.push(line.trim().split(' '))
  }
  return { instructions, labels }
}

function drive({ instructions, labels }) {
  const garden = GARDEN.map((row) => [...row])
  const wrap = (value, size) => (value + size) % size
  const returns = []
  let [x, y, across, down] = [0, 0, 1, 0]
  let [seeds, moves, next] = [0, 0, 0]
  for (let count = 0; count < MOST_INSTRUCTIONS && moves < BATTERY; count++) {
    const [verb, operand, test] = instructions[next++]
    const [aheadX, aheadY] = [wrap(x + across, garden[0].length), wrap(y + down, garden.length)]
    const isSeedAhead = garden[aheadY][aheadX] === 'o'
    if (verb === 'forward') {
      ;[x, y] = [aheadX, aheadY]
      garden[y][x] = '.'
      if (isSeedAhead) seeds++
      moves++
    } else if (verb === 'turn') {
      ;[across, down] = operand === 'left' ? [down, -across] : [-down, across]
      moves++
    } else if (verb === 'jump') {
      if (isSeedAhead === (test === 'if')) next = labels.get(operand)
    } else if (verb === 'call') {
      returns.push(next)
      next = labels.get(operand)
    } else {
      next = verb === 'return' ? returns.pop() : 0
    }
  }
  return { seeds, moves }
}

console.log(JSON.stringify(drive(parse(readFileSync(process.argv[2], 'utf8')))))
