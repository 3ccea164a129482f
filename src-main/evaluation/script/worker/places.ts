// Where in the user's own code something happened.
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Setup } from './protocol.ts'

export interface Frame {
  /** An address or a path. */
  file: string
  line: number
}

export function framesIn(stack: unknown): Frame[] {
  const frames = String(stack).matchAll(/^\s+at (?:async )?(?:.*? \()?((?:file:|\/|\w:\\).*):(\d+):\d+\)?$/gm)
  return Array.from(frames, ([, file, line]) => ({ file, line: Number(line) }))
}

/** Such as ", at line 3 of score.ts"; nothing if no frame is the script's. */
export function placeAmong(frames: readonly Frame[], { folder, entry, source }: Setup): string {
  const ours = path.dirname(process.argv[1]) + path.sep
  for (const { file: named, line } of frames) {
    const file = named.startsWith('file:') ? fileURLToPath(named) : named
    if (file === entry && source !== undefined) return `, at line ${line}`
    const name = path.relative(folder, file)
    if (path.isAbsolute(file) && !file.startsWith(ours) && !name.includes('node_modules'))
      return `, at line ${line} of ${name}`
  }
  return ''
}
