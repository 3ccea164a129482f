// Files too large to hold in memory.
import { randomUUID } from 'node:crypto'
import { createWriteStream, existsSync, openSync, realpathSync, renameSync, rmSync } from 'node:fs'
import type { Writable } from 'node:stream'
import { withFile } from './textFile.ts'

/** `withFile`, for an operation that takes time. */
export function withFileLater<Result>(
  file: string,
  verb: string,
  operation: () => Promise<Result>,
): Promise<Result> {
  return operation().catch((error: unknown) =>
    withFile(file, verb, () => {
      throw error
    }),
  )
}

/** Written beside the file and then moved over it, so that a failure leaves the old one, never half of the new. */
export function writeStreamed(file: string, fill: (stream: Writable) => Promise<void>): Promise<void> {
  return withFileLater(file, 'write', async () => {
    const target = existsSync(file) ? realpathSync(file) : file
    const temporary = `${target}.${randomUUID().slice(0, 8)}.tmp`
    const stream = createWriteStream('', { fd: openSync(temporary, 'wx'), flush: true })
    try {
      await fill(stream)
      renameSync(temporary, target)
    } finally {
      stream.destroy()
      rmSync(temporary, { force: true })
    }
  })
}
