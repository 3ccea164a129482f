import { copyFileSync } from 'node:fs'
import path from 'node:path'
import { example, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'

/** The shipped Python example, as it is and a line at a time, and the shipped TypeScript one. */
export async function scripts() {
  const rows = [['Example', 'Batch', 'Workers', 'Evaluations a second', 'Digest']]
  for (const [name, batch] of [
    ['water-rocket', readJson(example('water-rocket')).evaluator.batch],
    ['water-rocket', 1],
    ['cruise-control', undefined],
  ]) {
    const written = readJson(example(name))
    const program = written.evaluator.file ?? written.evaluator.command[1]
    copyFileSync(path.join(path.dirname(example(name)), program), space.path(program))
    const file = space.project({ ...written, evaluator: { ...written.evaluator, batch } })
    for (const workers of [1, 2]) {
      const tries = await inTurn([1, 2, 3], () =>
        cultivar('run', file, '--seed', 1, '--evaluations', 10_000, '--workers', workers),
      )
      const speed = median(tries.map(({ evaluations, seconds }) => evaluations / seconds))
      rows.push([name, batch ?? 1, workers, whole(speed), tries[0].digest.slice(0, 8)])
    }
  }
  printTable(
    'A long-lived Python command and a TypeScript script, with their start-up, and everything saved.',
    rows,
  )
}
