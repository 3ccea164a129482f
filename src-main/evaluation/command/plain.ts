// The plain protocol: a call for each candidate, with no shell, which prints its result.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { Problems } from '#shared/problems.ts'
import type { Evaluator, EvaluatorContext } from '../definition.ts'
import { pictureInFile } from '../picture.ts'
import { readMeasures } from './measures.ts'
import { checkScripts, launchOf, whyNotRunnable } from './programs.ts'
import { STORED_OUTPUT, type CommandSettings } from './settings.ts'
import { Starter } from './starter.ts'

export function checkPlain(settings: CommandSettings, folder: string, problems: Problems): void {
  const [program, ...words] = settings.command
  const obstacle = program.includes('{f') ? undefined : whyNotRunnable(program, folder)
  if (obstacle) problems.error(['evaluator', 'command', 0], obstacle)
  checkScripts(words, folder, (message, index) => problems.warn(['evaluator', 'command', index + 1], message))
  if (/[/\\]/.test(settings.fileName))
    problems.error(['evaluator', 'fileName'], 'Give a plain file name, with no folder.')
  const owners = { fitnessFile: ['ugp3'], batch: ['ugp3', 'lines'], startTimeout: ['lines'] }
  for (const [field, protocols] of Object.entries(owners))
    if (Reflect.get(settings, field) !== undefined && !protocols.includes(settings.protocol))
      problems.warn(
        ['evaluator', field],
        `This has no effect unless the protocol is "${protocols.join('" or "')}".`,
      )
}

export function createPlain(
  { command, timeout, retries, fileName }: CommandSettings,
  context: EvaluatorContext,
): Evaluator {
  const workspace = mkdtempSync(path.join(tmpdir(), 'cultivar-'))
  const starter = new Starter(context.entries.commandStarter)
  const launch = launchOf(command)
  const readsFile = command.some((word) => /\{(file|folder)\}/.test(word))
  // Drawing programs go by the ending, so one that follows the word is part of the name.
  const pictureName = /\{picture\}(\.\w+)?/
    .exec(command.join(' '))?.[0]
    .replace('{picture}', 'cultivar-picture')
  return {
    retries,
    async evaluate({ text, seed = 0 }, worker, signal) {
      // Emptied each time, so that what one candidate left behind cannot score for the next.
      const folder = path.join(workspace, `worker-${worker + 1}`)
      const file = path.join(folder, fileName)
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
      mkdirSync(folder, { recursive: true })
      writeFileSync(file, text)
      const fillings: Record<string, string> = {
        file,
        folder,
        seed: String(seed),
        picture: path.join(folder, 'cultivar-picture'),
      }
      const words = launch.words.map((word) =>
        word.replace(/\{(file|folder|seed|picture)\}/g, (_, name) => fillings[name]),
      )
      const { failure, output, errorOutput } = await starter.run({
        command: words,
        folder: context.folder,
        environment: { CULTIVAR_SEED: fillings.seed, ...launch.variables },
        input: readsFile ? undefined : text,
        timeoutSeconds: timeout,
        signal,
      })
      const reading = failure === undefined ? readMeasures(output, context) : { failure }
      const picture =
        pictureName && failure === undefined ? pictureInFile(path.join(folder, pictureName)) : undefined
      return { ...reading, picture, output: output.slice(-STORED_OUTPUT), errorOutput }
    },
    close() {
      starter.close()
      rmSync(workspace, { recursive: true, force: true, maxRetries: 3 })
    },
  }
}
