// The lines protocol: a process for each worker, which stays open and exchanges lines of JSON.
import type { Problems } from '#shared/problems.ts'
import type { Evaluator, EvaluatorContext, Job, Outcome } from '../definition.ts'
import { pictureIn } from '../picture.ts'
import { batching } from '../resident/batching.ts'
import type { Message } from '../resident/messages.ts'
import { ResidentPool } from '../resident/pool.ts'
import { readResult } from '../resident/result.ts'
import type { Reading } from './measures.ts'
import { checkPlain } from './plain.ts'
import { launchOf } from './programs.ts'
import type { CommandSettings } from './settings.ts'

const TITLE = 'The command'

export function checkLines(settings: CommandSettings, folder: string, problems: Problems): void {
  checkPlain(settings, folder, problems)
  settings.command.forEach((word, index) => {
    const [hole] = /\{(file|folder|seed|picture)\}/.exec(word) ?? []
    if (hole)
      problems.error(
        ['evaluator', 'command', index],
        `A long-lived command has no ${hole}: ${hole === '{picture}' ? 'it puts the picture in its reply' : 'each candidate comes as a line on standard input'}.`,
      )
  })
}

export function createLines(
  { command, timeout = 3600, startTimeout = 60, retries, batch }: CommandSettings,
  context: EvaluatorContext,
): Evaluator {
  const { words, variables } = launchOf(command)
  const pool = new ResidentPool(
    {
      title: TITLE,
      command: words,
      folder: context.folder,
      environment: { PYTHONUNBUFFERED: '1', ...variables },
    },
    {
      start: {
        seconds: startTimeout,
        failure: `${TITLE} did not print {"ready": true} within its startTimeout of ${startTimeout} s. Does it flush its output?`,
      },
      call: { seconds: timeout, failure: `${TITLE} took longer than its timeout of ${timeout} s.` },
      retries,
    },
  )
  // Genes print as JSON.
  const hasValues = context.plan.project.representation.kind === 'genes'
  const requestFor = ({ text, seed = 0 }: Job): string =>
    asciiOnly(
      `"seed":${seed},"text":${JSON.stringify(text)}${hasValues ? `,"values":${text.trimEnd()}` : ''}`,
    )

  function read(message: Message): Reading & Pick<Outcome, 'picture'> {
    const { result, error } = message
    if (!error)
      return { ...readResult(result, context, TITLE), picture: pictureIn(message) ?? pictureIn(result) }
    const reason = typeof error === 'string' ? error : JSON.stringify(error)
    return { failure: `${TITLE} reported an error: ${reason.slice(0, 1000)}` }
  }

  async function score(jobs: readonly Job[], worker: number, signal: AbortSignal): Promise<Outcome[]> {
    const { messages, failure, output, errorOutput } = await pool.ask(worker, jobs.map(requestFor), signal)
    return jobs.map((_, index) => ({
      output,
      errorOutput,
      ...(messages ? read(messages[index]) : { failure }),
    }))
  }

  return { retries, ...batching(score, batch), close: () => pool.close() }
}

/** So that it reads the same in any locale. */
const asciiOnly = (json: string): string =>
  json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
