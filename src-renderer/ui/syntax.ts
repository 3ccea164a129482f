// Syntax colours, as a tone for each character, so that a text can be cut anywhere.
import { computed, shallowRef, type ComputedRef } from 'vue'
import type { Language } from '#shared/subjects/pictures.ts'
import type { highlighter as Highlighter } from './languages.ts'

/** The rest of a longer text stays plain. */
const MOST_COLOURED = 30_000
/** The first is plain. `base.css` has a class for each of the others. */
const TONES = [
  { name: '', scopes: [] },
  { name: 'keyword', scopes: ['keyword', 'name', 'selector-tag', 'meta', 'type'] },
  { name: 'string', scopes: ['string', 'regexp'] },
  { name: 'number', scopes: ['number', 'literal'] },
  { name: 'comment', scopes: ['comment', 'quote'] },
  { name: 'name', scopes: ['built_in', 'attr', 'attribute', 'variable', 'property'] },
  { name: 'label', scopes: ['symbol', 'title', 'section', 'selector-class', 'selector-id'] },
]
const TONE_OF_CLASS = new Map<string, number>(
  TONES.flatMap(({ scopes }, tone) => scopes.map((scope) => [`hljs-${scope}`, tone] as const)),
)

type Branch = ReturnType<typeof Highlighter.highlight>['children'][number]

const highlighter = shallowRef<typeof Highlighter>()

/** Nothing until the grammars have loaded. A computed value that calls this is worked out again when they have. */
export function tonesOf(text: string, language: Language | undefined): Uint8Array | undefined {
  if (!language) return undefined
  if (!highlighter.value) {
    void import('./languages.ts').then((loaded) => (highlighter.value = loaded.highlighter))
    return undefined
  }
  const start = text.slice(0, MOST_COLOURED)
  const tones = new Uint8Array(start.length)
  let place = 0
  function walk(branch: Branch, tone: number): void {
    if (branch.type === 'text') tones.fill(tone, place, (place += branch.value.length))
    if (branch.type !== 'element') return
    const [scope] = branch.properties.className as string[]
    for (const child of branch.children) walk(child, TONE_OF_CLASS.get(scope) ?? tone)
  }
  for (const branch of highlighter.value.highlight(language, start).children) walk(branch, 0)
  return tones
}

export const useTones = (
  text: () => string,
  language: () => Language | undefined,
): ComputedRef<Uint8Array | undefined> => computed(() => tonesOf(text(), language()))

/** `text` begins at `start` in the text that the tones are of. */
export function runsOf(text: string, tones: Uint8Array, start: number): { text: string; tone: string }[] {
  const runs = []
  for (let from = 0, to = 1; to <= text.length; to++) {
    if (to < text.length && tones[start + to] === tones[start + from]) continue
    runs.push({ text: text.slice(from, to), tone: TONES[tones[start + from] ?? 0].name })
    from = to
  }
  return runs
}
