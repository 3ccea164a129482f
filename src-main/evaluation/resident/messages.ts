import { parseLooseJson } from '../command/measures.ts'

export interface Message {
  id?: unknown
  ready?: unknown
  result?: unknown
  error?: unknown
  /** The process can do no more, and is to be replaced. */
  isLast?: boolean
}

export const quoted = (line: string): string =>
  JSON.stringify(line.length > 120 ? `${line.slice(0, 120)}…` : line)

/** The message that a line ends with, and what was printed before it with no line break. */
export function messageIn(
  line: string,
  isStarting: boolean,
): { message: Message; before: string } | undefined {
  if (!line.trimEnd().endsWith('}')) return undefined
  for (const start of [line.indexOf('{'), line.lastIndexOf(isStarting ? '{"ready"' : '{"id"')]) {
    const message = start < 0 ? undefined : (parseLooseJson(line.slice(start)) as Message | undefined)
    if (!message) continue
    const isReply = 'result' in message || ('error' in message && 'id' in message)
    if (isStarting ? message.ready === true || (isReply && message.id === 0) : isReply)
      return { message, before: line.slice(0, start) }
  }
  return undefined
}
