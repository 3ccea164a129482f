<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { diffLink, individualLink } from '#renderer/links.ts'
import { remembered } from '#renderer/remembered.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { Story } from '#shared/subjects/lineage.ts'
import { languageOf } from '#shared/subjects/pictures.ts'
import { formatCount } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import DiffText from '../individual/DiffText.vue'
import FitnessChange from '../individual/FitnessChange.vue'
import GenomeGraph from '../individual/graph/GenomeGraph.vue'
import PictureRow from '../pictures/PictureRow.vue'

const props = defineProps<{ details: RunDetails; id: number }>()
const emit = defineEmits<{ step: [step: Story['steps'][number]] }>()
const { run, objectives } = props.details
const { data: story, error } = useQuery('lineage.story', () => ({ run, id: props.id }))
const place = remembered(`story ${run} ${props.id}`, 0)
const last = computed(() => (story.value?.steps.length ?? 1) - 1)
const step = computed(() => story.value?.steps[place.value])
/** What the step gained on. Its parent may have been worse than the best before it. */
const rival = computed(() =>
  props.details.isPareto ? step.value?.from : story.value?.steps[place.value - 1],
)
const { data: after } = useQuery('individual.get', () => step.value && { run, id: step.value.id })
const { data: before } = useQuery('individual.get', () => step.value?.from && { run, id: step.value.from.id })
const figures = computed(() =>
  after.value?.picture && after.value.picture.kind !== 'text'
    ? [before.value, after.value].flatMap((one) =>
        one ? [{ picture: one.picture, label: `Individual ${one.id}` }] : [],
      )
    : undefined,
)
watch(place, () => step.value && emit('step', step.value))

function move(steps: number): void {
  place.value = Math.min(last.value, Math.max(0, place.value + steps))
}
</script>

<template>
  <PanelBox
    :title="id === details.leader && !details.isByEye ? 'The story of the best' : `The story of ${id}`"
    flush
    @keydown.left.exact.prevent="move(-1)"
    @keydown.right.exact.prevent="move(1)"
    @keydown.home.prevent="move(-Infinity)"
    @keydown.end.prevent="move(Infinity)"
  >
    <template #tools>
      <IconButton :icon="ChevronLeft" label="Previous step (←)" @click="move(-1)" />
      <input v-model.number="place" type="range" min="0" :max="last" aria-label="Step" />
      <IconButton :icon="ChevronRight" label="Next step (→)" @click="move(1)" />
    </template>
    <div v-if="story && step" class="step" aria-live="polite">
      <p>
        <strong>{{
          step.from ? `${details.isByEye ? 'Step' : 'Gain'} ${place} of ${last}` : 'The founder'
        }}</strong>:
        <RouterLink :to="step.from ? diffLink(run, step.id, step.from.id) : individualLink(run, step.id)"
          >individual {{ step.id }}</RouterLink
        >, generation {{ formatCount(step.generation) }},
        {{ step.operator === 'random' ? 'drawn at random' : `by ${step.operator}`
        }}{{ step.from ? ` from ${step.from.id}` : '' }}
        <span v-if="story.total > story.steps.length" class="muted"
          >(a sample of {{ formatCount(story.total - 1) }} gains)</span
        >
      </p>
      <FitnessChange :objectives="objectives" :before="rival?.fitness" :after="step.fitness" />
    </div>
    <div v-else class="step"><PendingState :error="error" /></div>
    <PictureRow v-if="figures" :figures="figures" />
    <DiffText v-else-if="after && before" :before="before.view" :after="after.view" />
    <GenomeGraph v-else-if="after?.view.network && !step?.from" :view="after.view" :chosen="[]" />
    <CodeBlock
      v-else-if="after && !step?.from"
      class="founder"
      :text="after.text"
      :language="languageOf(after.picture)"
      label="The founder's text"
    />
  </PanelBox>
</template>

<style scoped>
.step {
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
}

.founder {
  flex: 1;
  min-height: 0;
}

input {
  accent-color: var(--accent);
}
</style>
