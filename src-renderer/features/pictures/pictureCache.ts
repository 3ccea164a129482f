import { shallowRef, type ShallowRef } from 'vue'
import type { Client } from '#renderer/engine/client.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import { messageOf } from '#shared/problems.ts'

/** Few enough that the first of a screenful come soon, and that other requests get a turn. */
const BATCH = 24
const [MOST_KEPT, MOST_CHARACTERS] = [3000, 40e6]

interface Entry {
  run: number
  id: number
  picture: ShallowRef<Picture | undefined>
  users: number
  /** The state of the runs when it was last asked for. */
  stamp?: string
}

export interface Held {
  picture: ShallowRef<Picture | undefined>
  release(): void
}

const lengthOf = (picture: Picture | undefined): number =>
  picture?.kind === 'image' ? picture.data.length : picture?.kind === 'text' ? picture.text.length : 0

/** Asks for pictures a batch at a time, and only for those that are still wanted by then. */
export class PictureCache {
  private readonly client: Client
  /** Those least lately wanted come first. */
  private readonly entries = new Map<string, Entry>()
  private readonly waiting = new Set<Entry>()
  private characters = 0
  private isLoading = false

  constructor(client: Client) {
    this.client = client
  }

  /** What is kept shows at once. It is asked for again if any run has changed since, as by pruning. */
  hold(run: number, id: number): Held {
    const key = `${run} ${id}`
    const entry = this.entries.get(key) ?? { run, id, picture: shallowRef(), users: 0 }
    this.entries.delete(key)
    this.entries.set(key, entry)
    entry.users++
    if (entry.stamp !== this.stamp()) {
      this.waiting.add(entry)
      void this.load()
    }
    return {
      picture: entry.picture,
      release: () => void (--entry.users === 0 && this.waiting.delete(entry)),
    }
  }

  private stamp(): string {
    return `${this.client.recoveries.value} ${this.client.runChanges.value}`
  }

  private async load(): Promise<void> {
    if (this.isLoading) return
    this.isLoading = true
    // The rest of this render's pictures join the batch.
    await Promise.resolve()
    while (this.waiting.size > 0) {
      const [{ run }] = this.waiting
      const batch = [...this.waiting].filter((entry) => entry.run === run).slice(0, BATCH)
      for (const entry of batch) {
        this.waiting.delete(entry)
        entry.stamp = this.stamp()
      }
      try {
        const pictures = await this.client.call('pictures.get', { run, ids: batch.map(({ id }) => id) })
        batch.forEach((entry, index) => this.fill(entry, pictures[index]))
      } catch (error) {
        for (const entry of batch) {
          entry.stamp = undefined
          entry.picture.value ??= { kind: 'missing', reason: messageOf(error) }
        }
      }
      this.trim()
    }
    this.isLoading = false
  }

  private fill(entry: Entry, picture: Picture): void {
    // It may have been let go while it was on its way.
    if (this.entries.get(`${entry.run} ${entry.id}`) !== entry) return
    this.characters += lengthOf(picture) - lengthOf(entry.picture.value)
    entry.picture.value = picture
  }

  private trim(): void {
    for (const [key, { users, picture }] of this.entries) {
      if (this.entries.size <= MOST_KEPT && this.characters <= MOST_CHARACTERS) return
      if (users > 0) continue
      this.entries.delete(key)
      this.characters -= lengthOf(picture.value)
    }
  }
}
