const WIDTH = 110

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const fieldsOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, inner]) => inner !== undefined)

/** On one line; nothing if that would take more than `room` characters. */
function flat(value: unknown, room: number): string | undefined {
  if (!isObject(value)) return JSON.stringify(value ?? null)
  const isList = Array.isArray(value)
  const parts: string[] = []
  for (const [key, inner] of isList ? value.entries() : fieldsOf(value)) {
    const name = isList ? '' : `${JSON.stringify(key)}: `
    const text = flat(inner, (room -= name.length + 2))
    if (text === undefined || (room -= text.length) < 0) return undefined
    parts.push(name + text)
  }
  return isList ? `[${parts.join(', ')}]` : parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}'
}

function layOut(value: unknown, indent: string, used: number): string {
  const line = indent === '' ? undefined : flat(value, WIDTH - used)
  if (line !== undefined || !isObject(value)) return line ?? JSON.stringify(value)
  const inner = `${indent}  `
  if (!Array.isArray(value)) {
    const fields = fieldsOf(value).map(([key, field]) => {
      const start = `${inner}${JSON.stringify(key)}: `
      return start + layOut(field, inner, start.length)
    })
    return `{\n${fields.join(',\n')}\n${indent}}`
  }
  const lines: string[] = []
  for (const item of value) {
    const text = layOut(item, inner, inner.length)
    const joins =
      !isObject(item) && lines.length > 0 && lines[lines.length - 1].length + text.length + 3 <= WIDTH
    if (joins) lines[lines.length - 1] += `, ${text}`
    else lines.push(inner + text)
  }
  return `[\n${lines.join(',\n')}\n${indent}]`
}

/** JSON for people and for git: keys stay in their order, and whatever fits on a line stays on one. */
export function formatProjectText(project: unknown): string {
  return `${layOut(project, '', 0)}\n`
}
