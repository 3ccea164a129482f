import { InvalidArgumentError, Option, type Command } from 'commander'
import { defaultDatabaseFile } from '#service/installation.ts'
import { GRAPH_FORMATS } from '#shared/graphFormats.ts'
import { Database } from '#store/database.ts'

export interface CommonOptions {
  db?: string
  json?: boolean
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`
    throw new InvalidArgumentError(`Expected a whole number ${range}.`)
  }
}

/** A command's own options, with `--db` and `--json`, wherever on the line they stood. */
export function optionsOf<Own>(command: Command): Own & CommonOptions {
  return command.optsWithGlobals()
}

export async function withDatabase(
  options: CommonOptions,
  work: (database: Database) => void | Promise<void>,
): Promise<void> {
  const database = new Database(options.db ?? defaultDatabaseFile())
  try {
    await work(database)
  } finally {
    database.close()
  }
}

export type GraphFormat = keyof typeof GRAPH_FORMATS

export const formatOption = (): Option =>
  new Option('--format <format>', 'print it as a graph').choices(Object.keys(GRAPH_FORMATS))
