// Imported on demand, so that KaTeX and its fonts load only once there is a formula to show.
import katex from 'katex'
import 'katex/dist/katex.css'

/** It builds elements, with MathML for screen readers, and parses no HTML. Only inline maths breaks into lines. */
export function typeset(latex: string, element: HTMLElement): void {
  katex.render(`\\displaystyle ${latex}`, element, { strict: 'ignore', trust: false })
}
