<script setup lang="ts">
import { Download, LayoutGrid } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { individualLink } from '#renderer/links.ts'
import EmptyState from '#renderer/ui/EmptyState.vue'
import IconButton from '#renderer/ui/IconButton.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { useAddress } from '#renderer/useAddress.ts'
import { coverageInWords } from '#shared/subjects/map.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import GenerationBar from '../dashboard/GenerationBar.vue'
import { useGeneration } from '../dashboard/useGeneration.ts'
import { useRunActions } from '../runs/useRunActions.ts'
import CoverageChart from './CoverageChart.vue'
import MapCell from './MapCell.vue'
import MapGrid from './MapGrid.vue'
import MapLegend from './MapLegend.vue'
import { scaleOf } from './scale.ts'

const VIEWS = ['Heat map', 'Thumbnails']

const props = defineProps<{ details: RunDetails; hasPictures?: boolean }>()
const router = useRouter()
const { exportAs } = useRunActions()
const { choices, choose } = useAddress({ map: '', cell: '' })
const generation = useGeneration(
  () => props.details,
  () => props.details.prunedBefore,
)
const { data: map, error } = useQuery(
  'run.map',
  () => ({ run: props.details.run, generation: generation.value }),
  { smooth: true },
)
const scale = computed(() => scaleOf(map.value?.elites ?? []))
const view = computed(() =>
  VIEWS.includes(choices.value.map) ? choices.value.map : VIEWS[Number(props.hasPictures === true)],
)

const chosen = shallowRef<readonly number[] | undefined>(choices.value.cell.match(/\d+/g)?.map(Number))
/** Until the user points at one, it is the best design's. */
const cell = computed(() =>
  (map.value?.axes ?? []).map(({ bins }, axis) =>
    Math.min(bins - 1, (chosen.value ?? map.value?.elites[0]?.cell)?.[axis] ?? 0),
  ),
)

/** The cell goes in the address first, so that Back returns to it. */
async function open(id: number): Promise<void> {
  await router.replace({ query: { ...router.currentRoute.value.query, cell: cell.value.join() } })
  await router.push(individualLink(props.details.run, id))
}
</script>

<template>
  <GenerationBar v-model="generation" :details="details" />
  <div class="parts">
    <PanelBox title="Map" class="map" flush>
      <template #title>
        <TabStrip
          :model-value="view"
          :tabs="VIEWS"
          label="Views of the map"
          @update:model-value="choose({ map: $event })"
        />
      </template>
      <template #tools>
        <span v-if="map" class="muted small">{{ coverageInWords(map) }}</span>
        <IconButton
          :icon="Download"
          label="Export the latest map as CSV"
          :disabled="!map"
          @click="exportAs(details, 'map', '.csv')"
        />
      </template>
      <EmptyState v-if="map === null" :icon="LayoutGrid" title="This generation has no map"
        ><p>Another algorithm made it.</p></EmptyState
      >
      <PendingState v-else-if="!map" :error="error" />
      <EmptyState v-else-if="map.elites.length === 0" :icon="LayoutGrid" title="No design holds a cell yet"
        ><p>
          To hold one, a design must be scored, meet the rules, and have a number on each axis.
        </p></EmptyState
      >
      <template v-else>
        <MapGrid
          :model-value="cell"
          :run="details.run"
          v-bind="{ map, scale, hasPictures }"
          :has-thumbnails="view === 'Thumbnails'"
          @update:model-value="$event.every((bin, axis) => bin === (cell[axis] ?? 0)) || (chosen = $event)"
          @open="open"
        />
        <MapLegend :scale="scale" :objective="details.objectives[0]" class="legend" />
      </template>
    </PanelBox>
    <MapCell v-if="map?.elites.length" v-bind="{ details, map, cell }" />
    <CoverageChart v-model="generation" :details="details" />
  </div>
</template>

<style scoped>
.parts {
  display: grid;
  flex: 1;
  grid-template: minmax(240px, 5fr) minmax(220px, 4fr) / minmax(0, 1fr) clamp(280px, 32%, 460px);
  gap: var(--space-4);
  min-height: 0;
  overflow: auto;
}

.map {
  grid-row: span 2;
}

.legend {
  justify-content: center;
  padding: 0 var(--space-4) var(--space-3);
}
</style>
