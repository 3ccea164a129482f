// The entry point of a script's worker process.
import { realpathSync } from 'node:fs'
import modules from 'node:module'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { Worker } from 'node:worker_threads'
import { Random } from '#engine/random.ts'
import { counted } from '#shared/numbers.ts'
import { pictureIn } from '../../picture.ts'
import type { Message } from '../../resident/messages.ts'
import { asList, describeValue, readResult } from '../../resident/result.ts'
import { candidateMaker } from './candidates.ts'
import { framesIn, placeAmong } from './places.ts'
import { IDLE, reply, type Sent, type Setup } from './protocol.ts'

const beside = (name: string): URL => pathToFileURL(path.join(path.dirname(process.argv[1]), name))

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]()
const setup: Setup = JSON.parse((await lines.next()).value as string)
// Stacks name files by their real paths.
setup.folder = realpathSync(setup.folder)
if (setup.source !== undefined) setup.entry = path.join(setup.folder, path.basename(setup.entry))
/** The id of the request under way, which the watchdog sees too. It is 0 while the script loads. */
const current = new Int32Array(new SharedArrayBuffer(4))

/** Does nothing if there is nothing to answer, or the watchdog has taken over. */
function answer(message: Message): void {
  const id = Atomics.exchange(current, 0, IDLE)
  if (id !== IDLE) reply({ id, ...message })
}

function describeThrown(thrown: unknown, what: string): string {
  if (!(thrown instanceof Error)) return `${what} ${inspect(thrown).slice(0, 1000)}.`
  console.error(thrown.stack)
  const text = `${thrown.name}: ${thrown.message.slice(0, 1000).replace(/\.$/, '')}`
  return `${what} ${text}${placeAmong(framesIn(thrown.stack), setup)}.`
}

/** What the script left undone, such as a promise that it did not await, comes to light within this turn. */
const settle = (): Promise<void> => new Promise((resolve) => setImmediate(resolve))

function seedMath(seed: number): void {
  const random = new Random(seed + 2 ** 40)
  Math.random = () => random.real()
}

async function loadScript(): Promise<unknown> {
  const url = pathToFileURL(setup.entry).href
  const held = setup.source === undefined ? undefined : { url, source: setup.source }
  // Node 22.14 has only the kind of hook that needs a thread.
  if (modules.registerHooks) {
    const { initialize, resolve, load } = await import('./hooks.ts')
    initialize(held)
    modules.registerHooks({ resolve, load })
  } else modules.register(beside('scriptHooks.js'), { data: held })
  const baseline = process.memoryUsage.rss()
  new Worker(beside('scriptWatchdog.js'), { workerData: { setup, current, baseline } })
  seedMath(0)
  return (await import(/* @vite-ignore */ url)).default
}

async function score(script: (given: unknown) => unknown, sent: Sent[]): Promise<Message> {
  const candidates = sent.map(makeCandidate)
  seedMath(sent[0].seed)
  const returned = await script(setup.isBatched ? candidates : candidates[0])
  const results = setup.isBatched ? asList(returned) : [returned]
  if (results?.length === sent.length)
    return {
      result: results.map((result) => ({
        ...readResult(result, setup.names, 'The script'),
        picture: pictureIn(result),
      })),
    }
  return {
    error: `The script was given a batch of ${counted(sent.length, 'candidate')}, and gave ${describeValue(results ?? returned)}. It should give a list with a result for each.`,
  }
}

// Otherwise what is printed could wait in a queue, and reach the next candidate or nobody.
for (const stream of [process.stdout, process.stderr]) Reflect.get(stream, '_handle')?.setBlocking?.(true)
Error.stackTraceLimit = 30
process.on('exit', (code) => {
  const place = placeAmong(framesIn(new Error().stack), setup)
  answer({ error: `The script called process.exit(${code})${place}.`, isLast: true })
})
process.on('uncaughtException', (error, origin) => {
  const what = origin === 'unhandledRejection' ? 'left a promise rejected with' : 'threw'
  answer({ error: describeThrown(error, `The script ${what}`), isLast: true })
  process.exit(1)
})

const makeCandidate = await candidateMaker(setup)
try {
  const script = await loadScript()
  if (typeof script !== 'function')
    answer({ error: 'The script has no function as its default export. Write "export default function".' })
  else {
    answer({ ready: true })
    for await (const line of lines) {
      const { id, candidates } = JSON.parse(line) as { id: number; candidates: Sent[] }
      Atomics.store(current, 0, id)
      const message = await score(script as (given: unknown) => unknown, candidates).catch(
        (thrown: unknown) => ({ error: describeThrown(thrown, 'The script threw') }),
      )
      await settle()
      answer(message)
    }
  }
} catch (thrown) {
  answer({ error: describeThrown(thrown, 'The script could not be loaded:') })
}
process.exit()
