<script setup lang="ts">
import { Images } from '@lucide/vue'
import { ElSegmented } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import PanelBar from '#renderer/ui/PanelBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { useAddress } from '#renderer/useAddress.ts'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import GenerationSlider from '../dashboard/GenerationSlider.vue'
import { useGeneration } from '../dashboard/useGeneration.ts'
import DrawingMenu from '../pictures/DrawingMenu.vue'
import GalleryGrid from './GalleryGrid.vue'

/** A page begins a step before the first tile in view, and is long enough to fill any screen. */
const [STEP, PAGE] = [50, 500]
const SIDES: Record<string, number> = { Small: 110, Medium: 170, Large: 270 }

const props = defineProps<{ details: RunDetails }>()
const { choices, choose } = useAddress({ arrange: 'best', tiles: 'Medium' })
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const orders = computed(() => {
  const { objectives } = props.details
  return [
    { value: 'best', label: 'Best first', sort: 'rank', descending: false },
    { value: 'worst', label: 'Worst first', sort: 'rank', descending: true },
    ...(objectives.length > 1 ? objectives : []).map(({ name, goal }, index) => ({
      value: `objective-${index}`,
      label: `Best ${name} first`,
      sort: name,
      descending: goal === 'maximize',
    })),
    { value: 'newest', label: 'Newest first', sort: 'individual.id', descending: true },
    { value: 'oldest', label: 'Oldest first', sort: 'individual.id', descending: false },
  ]
})
const order = computed(
  () => orders.value.find(({ value }) => value === choices.value.arrange) ?? orders.value[0],
)
const first = ref(0)
const {
  data: page,
  answered,
  error,
  refresh,
} = useQuery(
  'gallery.page',
  () => ({
    run: props.details.run,
    generation: generation.value,
    sort: order.value.sort,
    descending: order.value.descending,
    offset: Math.max(0, Math.floor(first.value / STEP) - 1) * STEP,
    limit: PAGE,
  }),
  { smooth: true },
)
watch(() => props.details.revision, refresh)
</script>

<template>
  <PanelBox title="Gallery" flush>
    <template #tools>
      <select
        class="input compact"
        aria-label="Order"
        :value="order.value"
        @change="choose({ arrange: ($event.target as HTMLSelectElement).value })"
      >
        <option v-for="{ value, label } in orders" :key="value" :value="value">{{ label }}</option>
      </select>
      <ElSegmented
        :model-value="choices.tiles"
        :options="Object.keys(SIDES)"
        size="small"
        aria-label="Size of the pictures"
        @update:model-value="choose({ tiles: String($event) })"
      />
      <DrawingMenu :run="details.run" :subject="{ of: 'generation', generation }" />
    </template>
    <PanelBar>
      <GenerationSlider v-model="generation" :details="details" :first="details.prunedBefore" />
      <span class="muted" role="status">{{ page && counted(page.total, 'individual') }}</span>
    </PanelBar>
    <EmptyState v-if="page?.total === 0" :icon="Images" title="This generation has no members" />
    <GalleryGrid
      v-else-if="page"
      :key="order.value"
      v-model:first="first"
      :details="details"
      :page="page"
      :offset="answered?.offset ?? 0"
      :side="SIDES[choices.tiles] ?? SIDES.Medium"
      :place="`gallery ${details.run} ${order.value}`"
    />
    <PanelBar v-else><PendingState :error="error" /></PanelBar>
  </PanelBox>
</template>
