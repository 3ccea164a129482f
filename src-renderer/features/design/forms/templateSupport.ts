// What makes CodeMirror an editor of templates: marked holes, completion, and whitespace that can be seen.
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete'
import { insertNewline } from '@codemirror/commands'
import type { Extension } from '@codemirror/state'
import { Decoration, EditorView, highlightSpecialChars, highlightWhitespace, keymap } from '@codemirror/view'

export const FORMATS = [
  { spec: '', label: 'As it is' },
  { spec: '03d', label: 'Padded with zeros: 042' },
  { spec: '+d', label: 'With its sign: +42' },
  { spec: 'x', label: 'Hexadecimal: 2a' },
  { spec: '04X', label: 'Hexadecimal, 4 digits: 002A' },
  { spec: '08b', label: 'Binary, 8 digits: 00101010' },
  { spec: '.1f', label: '1 decimal: 42.0' },
  { spec: '.3f', label: '3 decimals: 42.000' },
  { spec: '.2e', label: 'Scientific: 4.20e+01' },
  { spec: '.0%', label: 'Percentage: 42%' },
  { spec: '>8', label: 'To the right of 8 places' },
  { spec: '<8', label: 'To the left of 8 places' },
]

const lineEnds = EditorView.decorations.compute(['doc'], ({ doc }) =>
  Decoration.set(
    Array.from({ length: doc.lines - 1 }, (_, index) =>
      Decoration.line({ class: 'line-end' }).range(doc.line(index + 1).from),
    ),
  ),
)

/** The text is printed verbatim, so Enter adds no indentation. */
export const verbatim: Extension = [
  highlightWhitespace(),
  highlightSpecialChars(),
  lineEnds,
  EditorView.lineWrapping,
  keymap.of([{ key: 'Enter', run: insertNewline }]),
]

export function templateSupport(names: readonly string[]): Extension {
  const holes = EditorView.decorations.compute(['doc'], ({ doc }) => {
    const found = [...doc.toString().matchAll(/\{\{|\}\}|\{([^{}:]*)(:[^{}]*)?\}/g)].filter(
      (match) => match[1] !== undefined,
    )
    return Decoration.set(
      found.map(({ 0: hole, 1: name, index }) =>
        Decoration.mark({ class: names.includes(name) ? 'hole' : 'hole unknown' }).range(
          index,
          index + hole.length,
        ),
      ),
    )
  })

  function complete(context: CompletionContext): CompletionResult | null {
    const [, name, spec] =
      /^\{([^:]*)(:.*)?$/.exec(context.matchBefore(/(?<!\{)\{[\p{L}\p{N}_]*(:[^{}\s]*)?/u)?.text ?? '') ?? []
    if (name === undefined) return null
    const closer = /^[}:]/.test(context.state.sliceDoc(context.pos, context.pos + 1)) ? '' : '}'
    if (spec === undefined)
      return {
        from: context.pos - name.length,
        options: names.map((label) => ({ label, apply: label + closer })),
      }
    return {
      from: context.pos - spec.length + 1,
      options: FORMATS.slice(1).map((format) => ({
        label: format.spec,
        detail: format.label,
        apply: format.spec + closer,
      })),
    }
  }
  return [holes, autocompletion({ override: [complete], icons: false }), verbatim]
}
