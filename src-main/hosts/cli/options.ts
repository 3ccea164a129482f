import { existsSync } from 'node:fs'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { defaultDatabaseFile } from '#service/installation.ts'
import { agreeOrThrow } from '#service/savedRuns/trust.ts'
import { GRAPH_FORMATS } from '#shared/views/graphFormats.ts'
import { quote } from '#evaluation/shellQuote.ts'
import { InputError } from '#shared/problems.ts'
import { Database } from '#store/database.ts'

export interface CommonOptions {
  db?: string
  json?: boolean
  trust?: boolean
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`
    throw new InvalidArgumentError(`Expected a whole number ${range}.`)
  }
}

/** A command's own options, with the common ones, wherever on the line they stood. */
export function optionsOf<Own>(command: Command): Own & CommonOptions {
  return command.optsWithGlobals()
}

/** A command to suggest, which must act on the same database. */
export const suggestion = ({ db }: CommonOptions, words: string): string =>
  `cultivar ${words}${db ? ` --db ${quote(db)}` : ''}`

export function requireRoomFor(file: string | undefined, { force }: { force?: boolean }): void {
  if (file !== undefined && existsSync(file) && !force)
    throw new InputError(`${file} already exists. Choose another name, or replace it with --force.`)
}

/** With `--trust`, the work begins again after each consent that it needs, so it must open its runs before it changes anything. */
export async function withDatabase(
  options: CommonOptions,
  work: (database: Database) => void | Promise<void>,
): Promise<void> {
  const database = new Database(options.db ?? defaultDatabaseFile())
  try {
    for (;;) {
      try {
        return await work(database)
      } catch (error) {
        agreeOrThrow(database, error, options.trust ?? false, 'give the same command with --trust')
      }
    }
  } finally {
    database.close()
  }
}

export type GraphFormat = keyof typeof GRAPH_FORMATS

export const formatOption = (): Option =>
  new Option('--format <format>', 'print it as a graph').choices(Object.keys(GRAPH_FORMATS))
