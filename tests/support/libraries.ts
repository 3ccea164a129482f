import { drawSamples } from '#service/projects/samples.ts'
import { planOf } from './engine.ts'
import { project } from './projects.ts'

const items = (...names) =>
  names.map((name) => (name.startsWith('@') ? { section: name.slice(1) } : { macro: name }))
export const sequence = (...names) => ({ kind: 'sequence', items: items(...names) })
export const pool = (size, ...names) => ({ kind: 'pool', size, items: items(...names) })
export const alternative = (...names) => ({ kind: 'alternative', items: items(...names) })
export const library = (macros, sections, rest = {}) =>
  project(
    {
      kind: 'library',
      macros: Object.fromEntries(
        Object.entries(macros).map(([name, macro]) => [
          name,
          typeof macro === 'string' ? { text: macro } : macro,
        ]),
      ),
      sections,
      ...rest,
    },
    { objectives: [{ name: 'size', goal: 'minimize' }] },
  )
export const samples = (described, count = 200) =>
  drawSamples(planOf(described), count, 1).map(({ text }) => text)

/** Numbers the names in the order in which they first come, so that texts are equal if a one-to-one renaming joins them. */
export function renamed(text, names = /\b(n|node|label)[A-Z\d]+\b/g) {
  const numbers = new Map()
  return text.replace(names, (name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size)
    return `<${numbers.get(name)}>`
  })
}
