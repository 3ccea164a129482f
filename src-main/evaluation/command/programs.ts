// Whether this computer has what a command names.
import { existsSync } from 'node:fs'
import path from 'node:path'
import which from 'which'
import { parseCommand } from '#shared/editing/lists.ts'
import { isFile } from '../isFile.ts'
import { OWN_NODE } from './settings.ts'

const SCRIPT = /^[^\s-][^\s]*\.(py|js|mjs|cjs|sh|awk|pl|rb|lua|r|jl|ps1)$/i

/**
 * What to start for a program's name. Python's installer for Windows makes no `python3`, and the one in
 * WindowsApps may only open the Store.
 */
export function programFor(name: string, platform = process.platform): string {
  if (platform !== 'win32' || name !== 'python3') return name
  const found = ['python3', 'python', 'py'].flatMap(
    (other) => which.sync(other, { all: true, nothrow: true }) ?? [],
  )
  return found.find((file) => !/[/\\]WindowsApps[/\\]/i.test(file)) ?? name
}

/** The words to start for a command, and the variables that they need. */
export function launchOf([program, ...words]: readonly string[]): {
  words: string[]
  variables: Record<string, string>
} {
  return program === OWN_NODE
    ? { words: [process.execPath, ...words], variables: { ELECTRON_RUN_AS_NODE: '1' } }
    : { words: [programFor(program), ...words], variables: {} }
}

export function whyNotRunnable(program: string, folder: string): string | undefined {
  const isPath = /[/\\]/.test(program)
  if (
    program === OWN_NODE ||
    which.sync(isPath ? path.resolve(folder, program) : programFor(program), { nothrow: true })
  )
    return undefined
  let hint = isPath ? '' : ' Install it, or give its path.'
  if (isFile(path.resolve(folder, program)))
    hint = isPath ? ' The file is not executable.' : ` Write "./${program}".`
  else if (/\s/.test(program)) hint = ' There is no shell: give each argument as an item of its own.'
  return `Cannot find a program "${program}" to run.${hint}`
}

export function checkScripts(
  words: readonly string[],
  folder: string,
  report: (message: string, index: number) => void,
): void {
  words.forEach((word, index) => {
    if (SCRIPT.test(word) && !/[{$~*]/.test(word) && !existsSync(path.resolve(folder, word)))
      report(`There is no file "${word}" in ${folder}.`, index)
  })
}

/** Splitting finds the files inside a shell line, or after "--option=". */
export function namedFiles(command: readonly string[], folder: string): string[] {
  const words = command.flatMap((word) => [
    word,
    ...parseCommand(word).flatMap((part) => [part, part.replace(/^.*=/, '')]),
    ...word.split(/[\s=;&|<>()'"`]+/),
  ])
  return [...new Set(words)].filter((word) => isFile(path.resolve(folder, word)))
}
