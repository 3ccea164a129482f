import { rmSync } from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { root, Workspace } from '../support/files.ts'

export const space = new Workspace()
export const SEEDS = [1, 2, 3, 4, 5]
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
export const whole = (value) => Math.round(value).toLocaleString('en-US')

export async function inTurn(items, work) {
  const results = []
  for (const item of items) results.push(await work(item))
  return results
}

const REPORT_USAGE =
  'data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))'

/** The real command line in a new process, on a new database: every individual is saved, and the compiler starts cold. */
export async function cultivar(...words) {
  for (const ending of ['', '-wal', '-shm']) rmSync(space.database + ending, { force: true })
  const entry = path.join(root, 'out', 'node', 'cli.js')
  const { stdout, stderr } = await execa(process.execPath, [
    '--import',
    REPORT_USAGE,
    entry,
    ...words.map(String),
    '--db',
    space.database,
    '--json',
  ])
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.split('\n').at(-1))
  return {
    ...JSON.parse(stdout),
    megabytes: maxRSS / 1024,
    processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
  }
}

export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)))
  console.log(`\n${title}\n`)
  for (const row of rows)
    console.log(
      `  ${row
        .map((cell, column) => String(cell).padEnd(widths[column]))
        .join('   ')
        .trimEnd()}`,
    )
}
