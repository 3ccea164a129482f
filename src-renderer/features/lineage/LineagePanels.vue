<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import { remembered } from '#renderer/remembered.ts'
import GraphCanvas from '#renderer/ui/GraphCanvas.vue'
import type { LegendKey } from '#renderer/ui/LegendKeys.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { graphPicture, type Picture } from '#renderer/ui/pictures.ts'
import { familyGraph, type Graph } from '#shared/views/graphFormats.ts'
import type { Story } from '#shared/subjects/lineage.ts'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import ExportMenu from '../files/ExportMenu.vue'
import DrawingMenu from '../pictures/DrawingMenu.vue'
import { usePictures } from '../pictures/usePictures.ts'
import {
  familyElements,
  familyStyle,
  foldLabel,
  relativeKey,
  SHADES,
  stopsThatFit,
} from './familyElements.ts'
import FounderChart from './FounderChart.vue'
import StoryPanel from './StoryPanel.vue'
import { thumbnailOf } from './thumbnail.ts'
import { useFamily } from './useFamily.ts'

/** The height of the headings, the bars and the margins. */
const AROUND_THE_GRAPH = 355
const LEGEND: LegendKey[] = [
  { label: 'parent', line: 'solid' },
  { label: 'click to unfold', line: 'dashed' },
  { label: 'worse', color: 'series-1', strength: 2 * SHADES.worst },
  { label: 'better', color: 'series-1', strength: SHADES.best },
  { label: 'fails or breaks a rule', color: 'danger' },
]

const props = defineProps<{ details: RunDetails; id: number; other?: number }>()
const { run, objectives } = props.details
const router = useRouter()
const canvas = useTemplateRef('canvas')
/** Its own picture says whether the nodes have any, and so how large they are. */
const own = usePictures(
  () => run,
  () => [props.id],
)
const kind = computed(() => own.value[0]?.kind)
const { family, error, common, offspring, showParents, showChildren, unfold } = useFamily(
  run,
  props.id,
  () => props.other,
  () => kind.value && stopsThatFit(window.innerHeight - AROUND_THE_GRAPH, kind.value === 'image'),
)
const objective = ref(0)
const wanted = remembered(`relative ${run} ${props.id}`, props.id)
const chosen = computed({
  get: () => (family.value.relatives.has(wanted.value) ? wanted.value : props.id),
  set: (id) => (wanted.value = id),
})
const pictured = computed(() => (kind.value === 'image' ? [...family.value.relatives.keys()] : []))
const pictures = usePictures(
  () => run,
  () => pictured.value,
)
const decorate = computed(() => {
  const byId = new Map<unknown, string>(
    pictured.value.map((id, index) => [id, thumbnailOf(pictures.value[index])]),
  )
  return ({ individual }: Record<string, unknown>) => ({ picture: byId.get(individual) ?? 'none' })
})
const elements = computed(() =>
  kind.value
    ? familyElements(family.value, objective.value, objectives[objective.value], kind.value === 'image')
    : [],
)
const foldAbove = computed(() =>
  family.value.folds.find(({ to, gains }) => to === chosen.value && gains !== undefined),
)
watch(common, (found) => (chosen.value = found?.ancestor.id ?? props.id))

function pick({ individual, fold }: Record<string, unknown>): void {
  if (typeof individual === 'number') chosen.value = individual
  if (typeof fold !== 'number') return
  chosen.value = family.value.folds[fold].to
  void unfold(family.value.folds[fold])
}
function followStory({ id }: Story['steps'][number]): void {
  if (family.value.relatives.has(id)) chosen.value = id
}
function graph(): Graph {
  const { nodes, edges } = familyGraph([...family.value.relatives.values()], objectives)
  return {
    nodes,
    edges: [
      ...edges,
      ...family.value.folds.map((fold) => ({
        from: fold.from,
        to: fold.to,
        attributes: { label: foldLabel(fold) },
      })),
    ],
  }
}
function picture(): Picture {
  const drawn = canvas.value?.drawn()
  if (!drawn) throw new Error('The graph is not drawn yet.')
  return graphPicture(drawn)
}
</script>

<template>
  <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
  <NoticeBar v-else-if="common" tone="info">
    The latest ancestor that they share is
    <RouterLink :to="individualLink(run, common.ancestor.id)">individual {{ common.ancestor.id }}</RouterLink
    >, of generation {{ common.ancestor.generation }}:
    {{ common.ends.map((end) => `${counted(end.steps, 'step')} from ${end.id}`).join(', and ') }}.
  </NoticeBar>
  <NoticeBar v-else-if="common === null" tone="info"
    >Individuals {{ id }} and {{ other }} share no ancestor.</NoticeBar
  >
  <div class="panels">
    <PanelBox title="Family" class="family" flush>
      <template #tools>
        <select v-if="objectives.length > 1" v-model="objective" class="input compact" aria-label="Colour by">
          <option v-for="({ name }, index) in objectives" :key="name" :value="index">{{ name }}</option>
        </select>
        <DrawingMenu v-if="kind === 'image'" :run="run" :subject="{ of: 'lineage', id }" />
        <ExportMenu :name="`run-${run}-lineage-${id}`" :graph="graph" :picture="picture" />
      </template>
      <div class="row chosen">
        <select v-model="chosen" class="input compact" aria-label="Selected individual">
          <option
            v-for="one in [...family.relatives.keys()].sort((first, second) => first - second)"
            :key="one"
            :value="one"
          >
            #{{ one }}
          </option>
        </select>
        <RouterLink :to="individualLink(run, chosen)" :aria-label="`Open individual ${chosen}`"
          >Open</RouterLink
        >
        <ElButton
          size="small"
          :disabled="!family.relatives.get(chosen)?.parents.length"
          @click="showParents(chosen)"
          >Show parents</ElButton
        >
        <ElButton size="small" @click="showChildren(chosen)">Show children</ElButton>
        <ElButton v-if="foldAbove" size="small" @click="unfold(foldAbove)">Unfold</ElButton>
        <span v-if="offspring?.id === chosen" class="muted small" role="status">
          {{ counted(offspring.descendants, 'descendant') }}, {{ offspring.children }} direct{{
            offspring.shown < offspring.children ? `; the best ${offspring.shown} shown` : ''
          }}
          {{
            (family.relatives.get(chosen)?.generation ?? 0) < details.prunedBefore
              ? '(of those not pruned)'
              : ''
          }}
        </span>
      </div>
      <GraphCanvas
        ref="canvas"
        steady
        :elements="elements"
        :decorate="decorate"
        :look="familyStyle"
        :chosen="[relativeKey(chosen)]"
        :description="`A family of ${counted(family.relatives.size, 'individual')}`"
        :legend="details.isByEye ? LEGEND.filter((key) => 'line' in key) : LEGEND"
        @pick="pick"
        @open="
          ({ individual }) => typeof individual === 'number' && router.push(individualLink(run, individual))
        "
      />
    </PanelBox>
    <StoryPanel :id="id" :details="details" @step="followStory" />
    <FounderChart :details="details" />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 3fr) minmax(200px, 2fr) / minmax(0, 4fr) minmax(0, 3fr);
  gap: var(--space-4);
  min-height: 480px;
}

.family {
  grid-row: span 2;
}

.chosen {
  flex-wrap: wrap;
  padding: var(--space-2) var(--space-4);
}

.chosen > .el-button {
  margin: 0;
}
</style>
