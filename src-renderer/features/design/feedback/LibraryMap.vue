<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import cytoscape, { type ElementDefinition, type LayoutOptions, type StylesheetJson } from 'cytoscape'
import dagre from 'cytoscape-dagre'
import { computed } from 'vue'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import { canvasFont, token } from '#renderer/ui/theme.ts'
import { GROUPS, linksOf, namesIn, type Entry } from '#shared/editing/names.ts'
import { entryKey } from '../structure/outlineRows.ts'
import { useEditor } from '../useEditor.ts'

cytoscape.use(dagre)
const LAYOUT = {
  name: 'dagre',
  rankDir: 'TB',
  nodeSep: 10,
  rankSep: 26,
  fit: false,
  useDagreEdgeControlPoints: true,
  automaticDagreEdgeStyle: true,
} as LayoutOptions

const editor = useEditor()
/** As text, so that the map is only laid out again when an edit changes it. */
const drawing = computed(() => {
  const nodes = GROUPS.flatMap((group) =>
    namesIn(editor.project, group).map((name) => ({
      data: { id: entryKey({ group, name }), group, name, width: 18 + 7 * Math.min(name.length, 24) },
      classes: group,
    })),
  )
  const ids = new Set(nodes.map(({ data }) => data.id))
  const edges = linksOf(editor.project).flatMap(({ from, to }) => {
    if (!from || !ids.has(entryKey(to))) return []
    const classes = from.group === 'sections' ? 'holds' : to.group === 'sections' ? 'calls' : 'uses'
    return JSON.stringify({ data: { source: entryKey(from), target: entryKey(to) }, classes })
  })
  return `[${[...nodes.map((node) => JSON.stringify(node)), ...new Set(edges)].join()}]`
})
const settled = refDebounced(drawing, 300)
const elements = computed((): ElementDefinition[] => JSON.parse(settled.value))

function look(): StylesheetJson {
  const line = (color: string) => ({ 'line-color': token(color), 'target-arrow-color': token(color) })
  const box = (color: string) => ({ 'border-color': token(color), 'background-color': token(color) })
  return [
    { selector: '*', style: { 'overlay-opacity': 0 } },
    {
      selector: 'node',
      style: {
        label: 'data(name)',
        width: 'data(width)',
        height: 24,
        color: token('text'),
        'font-family': canvasFont('font-text'),
        'font-size': 12,
        'text-valign': 'center',
        'text-wrap': 'ellipsis',
        'text-max-width': '170px',
        'border-width': 1.5,
        'background-opacity': 0.12,
      },
    },
    { selector: '.sections', style: { shape: 'rectangle', 'font-weight': 600, ...box('series-1') } },
    { selector: '.macros', style: { shape: 'round-rectangle', ...box('series-2') } },
    { selector: '.parameters', style: { shape: 'cut-rectangle', ...box('series-3') } },
    {
      selector: 'edge',
      style: {
        width: 1.25,
        'curve-style': 'bezier',
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.75,
        events: 'no',
        ...line('muted'),
      },
    },
    { selector: '.calls', style: { 'line-style': 'dashed', ...line('text') } },
    { selector: '.uses', style: { 'line-style': 'dotted' } },
    { selector: 'node.chosen', style: { 'border-width': 3, ...box('accent') } },
    { selector: 'edge.chosen', style: { width: 2, ...line('accent') } },
  ] as StylesheetJson
}

function pick({ group, name }: Record<string, unknown>): void {
  if (group) [editor.tab, editor.entry] = ['Structure', { group, name } as Entry]
}
</script>

<template>
  <GraphCanvas
    :elements="elements"
    :look="look"
    :layout="LAYOUT"
    :chosen="editor.entry ? [entryKey(editor.entry)] : []"
    description="A map of the library"
    :legend="[
      { label: 'holds', line: 'solid' },
      { label: 'names', line: 'dashed' },
      { label: 'uses', line: 'dotted' },
    ]"
    @pick="pick"
  />
</template>
