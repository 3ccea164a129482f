import type { Command } from '#renderer/ui/commands.ts'

export interface CommandGroup {
  title: string
  commands: Command[]
  /** How many to show before anything is typed; all, if left out. */
  mostUnasked?: number
  /** The engine has done the searching, in more than these commands show. */
  isSearched?: boolean
}

/** Without case, accents or the dots of "Save as…". */
const folded = (text: string): string =>
  text.replaceAll('…', '').normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim()

/** Higher for a closer match, and 0 for none. Every typed word must be found, in any order. */
function closeness(command: Command, typed: string): number {
  const label = folded(command.label)
  const words = typed.split(/\s+/)
  const begin = (text: string): boolean => {
    const parts = text.split(/[^\p{L}\p{N}]+/u)
    return words.every((word) => parts.some((part) => part.startsWith(word)))
  }
  return (
    5 -
    [
      label === typed,
      label.startsWith(typed),
      begin(label),
      words.every((word) => label.includes(word)),
      begin(`${label} ${folded(command.words ?? '')}`),
      true,
    ].indexOf(true)
  )
}

/** The groups that have a match, with the closest first. Equals keep their order. */
export function searchCommands(groups: readonly CommandGroup[], text: string): CommandGroup[] {
  const typed = folded(text)
  return groups
    .map(({ title, commands, mostUnasked, isSearched }) => {
      const matches = (typed ? commands : commands.slice(0, mostUnasked))
        .map((command) => ({
          command,
          score: typed ? Math.max(closeness(command, typed), isSearched ? 1 : 0) : 1,
        }))
        .filter(({ score }) => score > 0)
        .sort((one, other) => other.score - one.score)
      return { title, commands: matches.map(({ command }) => command), score: matches[0]?.score ?? 0 }
    })
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .map(({ title, commands }) => ({ title, commands }))
}

/** "Run 12" is how a run is named on screen, but the engine knows it as "12". */
export const runSearchOf = (text: string): string =>
  text.replace(/^\s*run(\s+|$)/i, '').replace(/(\d):/, '$1')
