// A thread beside the script's. It enforces the limits, and asks the debugger which line broke them.
import { Session } from 'node:inspector'
import { workerData } from 'node:worker_threads'
import { placeAmong, type Frame } from './places.ts'
import { IDLE, outOfMemory, reply, tooSlow, type Setup } from './protocol.ts'

const LOOK_MILLISECONDS = 20
/** A script that is waiting, or deep in native code, reaches no line at which to pause. */
const PAUSE_MILLISECONDS = 1000

const { setup, current, baseline } = workerData as { setup: Setup; current: Int32Array; baseline: number }
const { limits } = setup
const megabytes = (): number => (process.memoryUsage.rss() - baseline) / 2 ** 20

function pause(): Promise<Frame[]> {
  return new Promise((resolve) => {
    const [session, files, startedAt] = [new Session(), new Map<string, string>(), performance.now()]
    setInterval(() => {
      if (performance.now() - startedAt > PAUSE_MILLISECONDS || megabytes() > 2 * limits.memory + 256)
        resolve([])
    }, LOOK_MILLISECONDS)
    session.connectToMainThread()
    session.on('Debugger.scriptParsed', ({ params }) => files.set(params.scriptId, params.url))
    session.on('Debugger.paused', ({ params }) =>
      resolve(
        params.callFrames.map(({ location }) => ({
          file: files.get(location.scriptId) ?? '',
          line: location.lineNumber + 1,
        })),
      ),
    )
    session.post('Debugger.enable')
    session.post('Debugger.pause')
  })
}

let [seen, since] = [IDLE, 0]
const timer = setInterval(async () => {
  const id = Atomics.load(current, 0)
  if (id !== seen) [seen, since] = [id, performance.now()]
  const isFull = megabytes() > limits.memory
  const isLate = performance.now() - since > 1000 * (id === 0 ? limits.startTimeout : limits.timeout)
  // Whichever thread takes the id away is the one that replies.
  if (id === IDLE || !(isFull || isLate) || Atomics.compareExchange(current, 0, id, IDLE) !== id) return
  clearInterval(timer)
  const place = placeAmong(await pause().catch(() => []), setup)
  reply({ id, error: `${isFull ? outOfMemory(limits) : tooSlow(limits, id === 0)}${place}.`, isLast: true })
  process.kill(process.pid, 'SIGKILL')
}, LOOK_MILLISECONDS)
