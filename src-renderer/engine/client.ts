import { inject, ref, type InjectionKey } from 'vue'
import type { Input, Message, Output, Refusal, Request, RequestName } from '#shared/contract.ts'
import type { Transport } from './transport.ts'

export class Refused extends Error {
  readonly refusal: Refusal

  constructor(refusal: Refusal) {
    super(refusal.message)
    this.refusal = refusal
  }
}

interface Call {
  request: Request
  resolve(output: unknown): void
  reject(error: Error): void
}

/** Matches replies to requests, and holds requests back until the engine first answers. */
export class Client {
  /** Why the engine cannot be reached; undefined while it can. */
  readonly outage = ref<string>()
  /** How the engine last died, until the user has taken note. */
  readonly crash = ref<string>()
  /** These count up, for loaders to watch. */
  readonly recoveries = ref(0)
  readonly runChanges = ref(0)
  private readonly send: (request: Request) => void
  private readonly calls = new Map<number, Call>()
  private lastId = 0
  private isUp = false

  constructor(transport: Transport) {
    this.send = transport((message) => this.receive(message))
  }

  call<Name extends RequestName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
    if (this.outage.value) return Promise.reject(new Error(this.outage.value))
    const request = { id: ++this.lastId, name, input }
    return new Promise((resolve, reject) => {
      this.calls.set(request.id, { request, resolve, reject })
      if (this.isUp) this.send(request)
    })
  }

  /** Has every loader ask again, as after an outage. */
  reload(): void {
    this.recoveries.value++
  }

  private receive(message: Message): void {
    if ('id' in message) {
      const call = this.calls.get(message.id)
      this.calls.delete(message.id)
      if ('refusal' in message) call?.reject(new Refused(message.refusal))
      else call?.resolve(message.output)
    } else if (message.event === 'runs.changed') {
      this.runChanges.value++
    } else if (!message.isUp) {
      this.isUp = false
      this.crash.value = message.crash
      this.outage.value = message.message ?? 'The engine has stopped.'
      for (const call of this.calls.values()) call.reject(new Error(this.outage.value))
      this.calls.clear()
    } else if (!this.isUp) {
      this.isUp = true
      if (this.outage.value) this.recoveries.value++
      this.outage.value = undefined
      for (const { request } of this.calls.values()) this.send(request)
    }
  }
}

export const CLIENT: InjectionKey<Client> = Symbol('client')

export function useClient(): Client {
  return inject(CLIENT) as Client
}
