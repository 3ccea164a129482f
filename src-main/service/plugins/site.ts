// Blaming a plug-in's own file and line for whatever goes wrong in it.
import { inspect } from 'node:util'
import { Overgrown } from '#engine/representations/library/grow.ts'
import { framesIn } from '#evaluation/script/worker/places.ts'
import { InputError, messageOf } from '#shared/problems.ts'

export class PluginError extends InputError {}

/** A value that a plug-in gave, short enough for a message. */
export const shown = (value: unknown): string =>
  inspect(value, { depth: 0, maxArrayLength: 4, maxStringLength: 60, breakLength: Infinity })

/** One thing that a plug-in defined, and the place where it did. */
export class Site {
  readonly place: string
  private readonly subject: string
  /** The plug-ins' names, by their full paths. */
  private readonly files: ReadonlyMap<string, string>

  constructor(files: ReadonlyMap<string, string>, file: string, subject: string) {
    this.files = files
    this.subject = subject
    this.place = this.placeOf(new Error()) ?? file
  }

  /** `what` goes on from the subject: "gave no list". */
  fault(what: string): PluginError {
    return new PluginError(`${this.place}: ${this.subject} ${what}`)
  }

  /** Every call of a plug-in's code goes through here. */
  call<Result>(work: () => Result): Result {
    let result: Result
    try {
      result = work()
    } catch (error) {
      if (error instanceof PluginError || error instanceof Overgrown) throw error
      const place = this.placeOf(error) ?? this.place
      throw new PluginError(`${place}: ${this.subject} failed: ${messageOf(error)}`, { cause: error })
    }
    if (!(result instanceof Promise)) return result
    // Unheard, a rejection would end the process.
    result.catch(() => {})
    throw this.fault('must not be async.')
  }

  private placeOf(error: unknown): string | undefined {
    const frame = framesIn((error as Error | undefined)?.stack).find(({ file }) => this.files.has(file))
    return frame && `${this.files.get(frame.file)}, line ${frame.line}`
  }
}
