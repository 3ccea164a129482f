import { fork, type ChildProcess } from 'node:child_process'
import type { Ending, Launch } from './process.ts'

/** With no launch, it cancels the call of that id. */
export interface Order {
  id: number
  launch?: Omit<Launch, 'signal'>
}

export interface Report {
  id: number
  ending: Ending
}

const LOST: Ending = { failure: 'The process that starts commands was ended.', output: '', errorOutput: '' }

/**
 * Has a small process of ours run each command. To start a program costs in proportion to the memory of
 * the process that starts it, and that one outlives a kill of Cultivar, to end the commands under way.
 */
export class Starter {
  private readonly entry: string
  private readonly waiting = new Map<number, (ending: Ending) => void>()
  private child: ChildProcess | undefined
  private calls = 0

  constructor(entry: string) {
    this.entry = entry
  }

  async run({ signal, ...launch }: Launch): Promise<Ending> {
    const child = (this.child ??= this.start())
    const id = ++this.calls
    const order = (message: Order): void => void (child.connected && child.send(message, () => {}))
    const cancel = (): void => order({ id })
    const ended = new Promise<Ending>((resolve) => this.waiting.set(id, resolve))
    order({ id, launch })
    signal.addEventListener('abort', cancel)
    const ending = await ended
    signal.removeEventListener('abort', cancel)
    this.waiting.delete(id)
    return ending
  }

  close(): void {
    if (this.child?.connected) this.child.disconnect()
  }

  private start(): ChildProcess {
    // Detached, it does not hear a Ctrl-C that is meant for the run, and Windows does not kill it with us.
    const child = fork(this.entry, {
      execArgv: ['--max-semi-space-size=1'],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      detached: true,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    const lose = (): void => {
      if (this.child !== child) return
      this.child = undefined
      for (const settle of this.waiting.values()) settle(LOST)
    }
    return child
      .on('message', ({ id, ending }: Report) => this.waiting.get(id)?.(ending))
      .on('exit', lose)
      .on('error', lose)
  }
}
