// The names of a function's inputs and outputs: the evaluator's, or else the project's own.
import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { counted } from '#shared/numbers.ts'
import type { Problems } from '#shared/problems.ts'
import type { Ports } from '../model.ts'

const side = z.union([z.int().min(1).max(LIMITS.ports), z.array(z.string().min(1)).min(1).max(LIMITS.ports)])

export const portsSchema = z.object({
  inputs: side.optional().describe('How many, or their names. A table or a task brings its own.'),
  outputs: side.optional().describe('Likewise.'),
})

const numbered = (letter: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => (count === 1 ? letter : `${letter}${index}`))

/** Gives nothing if it reported an error. */
export function settlePorts(
  written: z.output<typeof portsSchema>,
  offered: Ports | undefined,
  problems: Problems,
): Ports | undefined {
  const settle = (field: keyof Ports, letter: string): readonly string[] | undefined => {
    const [own, theirs, path] = [written[field], offered?.[field], ['representation', field]]
    const names = typeof own === 'number' ? numbered(letter, own) : own
    if (theirs && theirs.length > LIMITS.ports) {
      problems.error(['evaluator'], `A function has at most ${counted(LIMITS.ports, field.slice(0, -1))}.`)
    } else if (theirs) {
      const fits = typeof own === 'number' ? own === theirs.length : !own || `${own}` === `${theirs}`
      if (fits) return theirs
      const fix = { label: "Use the evaluator's", edits: [{ path }] }
      problems.error(path, `The evaluator's ${field} are ${theirs.join(', ')}.`, [fix])
    } else if (!names) {
      const fix = { label: 'Have one', edits: [{ path, value: 1 }] }
      problems.error(
        path,
        `Say how many ${field} there are, or choose an evaluator that does, such as a table.`,
        [fix],
      )
    } else {
      const twin = names.find((name, index) => names.indexOf(name) < index)
      if (twin === undefined) return names
      problems.error(path, `Two ${field} are named "${twin}".`)
    }
    return undefined
  }
  const [inputs, outputs] = [settle('inputs', 'x'), settle('outputs', 'y')]
  return inputs && outputs && { inputs, outputs }
}

/** A prefix that, with a number after it, is none of the function's own names. */
export function freePrefix({ inputs, outputs }: Ports, letter: string): string {
  const taken = [...inputs, ...outputs]
  let prefix = letter
  while (taken.some((name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length))))
    prefix += '_'
  return prefix
}
