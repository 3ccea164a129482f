// Each worker is a process, not a thread: only a process can be held to a limit on buffers, and crash alone.
import path from 'node:path'
import { genomeBytes } from '#engine/representations/definition.ts'
import type { Reading } from '../command/measures.ts'
import type { Evaluator, EvaluatorContext, Job, Outcome } from '../definition.ts'
import { batching } from '../resident/batching.ts'
import { ResidentPool } from '../resident/pool.ts'
import type { ScriptSettings } from './settings.ts'
import { HELD_NAME } from './sources.ts'
import { outOfMemory, tooSlow, type Sent, type Setup } from './worker/protocol.ts'

/** A worker stops itself at the timeout, to say where the script was. This is for one that cannot. */
const SPARE_SECONDS = 5

export function createScript(settings: ScriptSettings, context: EvaluatorContext): Evaluator {
  const { file = HELD_NAME, source, timeout, startTimeout, memory, retries, batch } = settings
  const { folder, plan, positional, required, entries } = context
  const setup: Setup = {
    folder,
    entry: path.resolve(folder, file),
    source,
    isBatched: batch !== undefined,
    limits: { timeout, startTimeout, memory },
    names: { positional, required },
    computes: Boolean(plan.representation.model),
    representation: plan.representation.model
      ? plan.project.representation
      : { kind: plan.project.representation.kind },
  }
  const pool = new ResidentPool(
    {
      title: 'The script',
      // Told of the limit, the collector clears garbage before that counts against the script.
      command: [
        process.execPath,
        `--max-old-space-size=${memory}`,
        `--max-semi-space-size=${Math.min(16, memory >> 5)}`,
        entries.scriptWorker,
      ],
      folder,
      environment: { ELECTRON_RUN_AS_NODE: '1' },
      hasOwnChannel: true,
    },
    {
      greeting: JSON.stringify(setup),
      start: { seconds: startTimeout + SPARE_SECONDS, failure: `${tooSlow(setup.limits, true)}.` },
      call: { seconds: timeout + SPARE_SECONDS, failure: `${tooSlow(setup.limits, false)}.` },
      retries: 0,
    },
  )

  const sent = ({ text, genome, seed = 0 }: Job): Sent => ({
    text,
    seed,
    genome:
      plan.representation.model && Buffer.from(genomeBytes(plan.representation, genome)).toString('base64'),
  })

  async function score(jobs: readonly Job[], worker: number, signal: AbortSignal): Promise<Outcome[]> {
    const fields = `"candidates":${JSON.stringify(jobs.map(sent))}`
    const {
      messages: [message] = [],
      failure,
      output,
      errorOutput,
    } = await pool.ask(worker, [fields], signal)
    const readings = message?.result as Reading[] | undefined
    if (readings) return readings.map((reading) => ({ ...reading, output, errorOutput }))
    const isFull = errorOutput.includes('JavaScript heap out of memory')
    const reason = message ? String(message.error) : isFull ? `${outOfMemory(setup.limits)}.` : failure
    return jobs.map(() => ({ failure: reason, output, errorOutput }))
  }

  return { retries, ...batching(score, batch), close: () => pool.close() }
}
