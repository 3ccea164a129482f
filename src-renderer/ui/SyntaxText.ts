import { h, type FunctionalComponent } from 'vue'
import { runsOf } from './syntax.ts'

/** A text, or the piece of one that begins at `start`, in its colours. It adds no white space. */
export const SyntaxText: FunctionalComponent<{ text: string; tones?: Uint8Array; start?: number }> = ({
  text,
  tones,
  start = 0,
}) =>
  tones
    ? runsOf(text, tones, start).map((run) =>
        run.tone ? h('span', { class: `syntax-${run.tone}` }, run.text) : run.text,
      )
    : text
