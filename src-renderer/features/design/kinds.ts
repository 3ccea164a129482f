// What the editor shows for each kind of representation, and for the evaluators that have a form of their own.
import { computed, type Component, type ComputedRef } from 'vue'
import type { RepresentationName } from '#shared/editing/arrange.ts'
import CgpPanel from './cgp/CgpPanel.vue'
import ScriptForm from './goals/ScriptForm.vue'
import TableForm from './goals/TableForm.vue'
import NeatPanel from './neat/NeatPanel.vue'
import ImageForm from './painting/ImageForm.vue'
import PaintingPanel from './painting/PaintingPanel.vue'
import EntryPanel from './structure/EntryPanel.vue'
import GenesPanel from './structure/GenesPanel.vue'
import LibraryOutline from './structure/LibraryOutline.vue'
import { useEditor } from './useEditor.ts'

interface RepresentationForm {
  name: RepresentationName
  title: string
  /** The Structure tab's main panel, and the one to its left. */
  panel: Component
  outline?: Component
  previews: readonly string[]
  /** Whether a sample's nodes make up its text, and each leads to its form. */
  hasLinkedSamples: boolean
  ruleExample: string
}

export const REPRESENTATION_FORMS: readonly RepresentationForm[] = [
  {
    name: 'library',
    title: 'A library',
    panel: EntryPanel,
    outline: LibraryOutline,
    previews: ['Samples', 'Graph', 'Map'],
    hasLinkedSamples: true,
    ruleExample: 'size <= 20',
  },
  {
    name: 'genes',
    title: 'Genes',
    panel: GenesPanel,
    previews: ['Samples', 'Ranges'],
    hasLinkedSamples: true,
    ruleExample: 'x[0] + x[1] < 1',
  },
  {
    name: 'cgp',
    title: 'A formula',
    panel: CgpPanel,
    previews: ['Samples', 'Graph'],
    hasLinkedSamples: false,
    ruleExample: 'size <= 20',
  },
  {
    name: 'neat',
    title: 'A neural network',
    panel: NeatPanel,
    previews: ['Samples', 'Graph'],
    hasLinkedSamples: false,
    ruleExample: 'hidden <= 5',
  },
  {
    name: 'shapes',
    title: 'Shapes',
    panel: PaintingPanel,
    previews: ['Samples'],
    hasLinkedSamples: false,
    ruleExample: 'max(opacity) <= 200',
  },
  {
    name: 'pixels',
    title: 'Pixels',
    panel: PaintingPanel,
    previews: ['Samples'],
    hasLinkedSamples: false,
    ruleExample: 'mean(pixels) <= 200',
  },
]

export function useRepresentationForm(): ComputedRef<RepresentationForm | undefined> {
  const editor = useEditor()
  return computed(() =>
    REPRESENTATION_FORMS.find(({ name }) => name === editor.at(['representation', 'kind'])),
  )
}

/** The fields that a form does not show are drawn from the evaluator's schema. */
export const EVALUATOR_FORMS: readonly { name: string; form: Component; shows: readonly string[] }[] = [
  { name: 'script', form: ScriptForm, shows: ['file', 'source'] },
  { name: 'image', form: ImageForm, shows: ['file'] },
  {
    name: 'table',
    form: TableForm,
    shows: ['file', 'sheet', 'header', 'encoding', 'targets', 'inputs', 'classes', 'emptyCells'],
  },
]
