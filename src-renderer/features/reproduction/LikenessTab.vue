<script setup lang="ts">
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { formatCount, formatFitness } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import GenerationBar from '../dashboard/GenerationBar.vue'
import { useGeneration } from '../dashboard/useGeneration.ts'
import PictureView from '../pictures/PictureView.vue'

const props = defineProps<{ details: RunDetails }>()
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const { data: target } = useQuery('run.target', () => ({ run: props.details.run }))
const {
  data: best,
  answered,
  error,
} = useQuery('run.likeness', () => ({ run: props.details.run, generation: generation.value }), {
  smooth: true,
})
</script>

<template>
  <GenerationBar v-model="generation" :details="details" />
  <div v-if="best && answered" class="panels">
    <PanelBox title="Target" flush><PictureView :picture="target" label="The image to reproduce" /></PanelBox>
    <PanelBox :title="`Best by generation ${formatCount(answered.generation)}`" flush>
      <template #tools
        ><RouterLink :to="individualLink(details.run, best.id)" class="small clipped">{{
          formatFitness(details.objectives, best.fitness)
        }}</RouterLink></template
      >
      <PictureView :picture="best.picture" :label="`Individual ${best.id}`" />
    </PanelBox>
    <PanelBox title="Difference" flush>
      <PictureView :picture="best.difference" label="Where the best differs from the target" class="square" />
      <p class="muted small">The lighter a pixel, the further it is from the target.</p>
    </PanelBox>
  </div>
  <PendingState v-else :error="error" />
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(300px, 1fr) / minmax(0, 5fr) minmax(0, 5fr) minmax(0, 2fr);
  gap: var(--space-4);
}

.picture {
  margin: var(--space-3);
}

.picture.square {
  flex: none;
  aspect-ratio: 1;
}

p {
  padding: 0 var(--space-3);
}
</style>
