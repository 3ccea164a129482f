import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import { EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'

/** Design tokens reach into the editor's shadow root; the page's own rules do not. */
export const codeTheme = [
  EditorView.theme({
    '&': { height: '100%', color: 'var(--text)', fontSize: '12.5px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-code)', fontVariantLigatures: 'none', lineHeight: '1.6' },
    '.cm-content': { padding: '4px 0', caretColor: 'var(--text)' },
    '.cm-line': { padding: '0 8px' },
    '.cm-placeholder': { color: 'var(--muted)' },
    '.cm-gutters': { border: 'none', backgroundColor: 'var(--sunken)', color: 'var(--muted)' },
    '.cm-tooltip': {
      border: '1px solid var(--border-strong)',
      borderRadius: '6px',
      backgroundColor: 'var(--surface)',
      overflow: 'hidden',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--font-code)' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
      backgroundColor: 'var(--accent)',
      color: 'var(--on-accent)',
    },
    '.hole': { borderRadius: '3px', backgroundColor: 'var(--info-soft)', color: 'var(--info)' },
    '.hole.unknown': { backgroundColor: 'var(--danger-soft)', color: 'var(--danger)' },
    '.line-end::after': { color: 'var(--muted)', content: '"↵"' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--info)' },
      { tag: tags.keyword, fontWeight: '650' },
      { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
      { tag: tags.string, color: 'var(--accent)' },
      { tag: [tags.number, tags.bool, tags.null], color: 'var(--warning)' },
    ]),
  ),
]
