import { existsSync } from 'node:fs'
import path from 'node:path'
import { parseCommand } from '#shared/editing/lists.ts'
import type { Problems } from '#shared/problems.ts'
import { checkScripts, whyNotRunnable } from '../programs.ts'
import type { CommandSettings } from '../settings.ts'
import { STOP_FILE } from './evaluator.ts'

/** First words that only the shell can judge. */
const OF_THE_SHELL =
  /[$`=~*?(){}<>|&;\s\\]|^(cd|exec|export|for|if|while|case|set|ulimit|source|time|eval|[.:!])$/

export function checkUgp3(settings: CommandSettings, folder: string, problems: Problems): void {
  const place = ['evaluator', 'command']
  const line = settings.command.join(' ')
  const words = parseCommand(line)
  if (words.length === 0) return problems.error(place, 'Give the command that runs the evaluator.')
  if (/^\S+\.lua\s*$/.test(line) && whyNotRunnable(words[0], folder))
    return problems.error(
      place,
      'Cultivar does not load Lua. Give a command that runs the script and writes the fitness file.',
    )
  const obstacle = OF_THE_SHELL.test(words[0]) ? undefined : whyNotRunnable(words[0], folder)
  if (obstacle) problems.error(place, obstacle)
  if (!words.includes('cd')) checkScripts(words.slice(1), folder, (message) => problems.warn(place, message))
  if (/\{(file|folder|seed)\}/.test(line))
    problems.warn(
      place,
      "With ugp3, nothing in braces is filled in: the candidates' files are added at the end.",
    )
  if ((settings.batch ?? 1) > 1 && !settings.fileName.includes('%s'))
    problems.warn(['evaluator', 'batch'], 'The file name has no %s, so each call takes one candidate.')
  if (existsSync(path.join(folder, STOP_FILE)))
    problems.warn(['evaluator'], `A run will stop after one generation while ${STOP_FILE} is in ${folder}.`)
}
