<script setup lang="ts">
import { GitFork } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, ref, watch } from 'vue'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { useAddress } from '#renderer/useAddress.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import IdInput from '../individual/IdInput.vue'
import LineagePanels from './LineagePanels.vue'

const props = defineProps<{ details: RunDetails }>()
const { choices, choose } = useAddress({ of: '', other: '' })
/** Held still while a run goes on, so that the graph does not change under the pointer. */
const leader = ref(props.details.leader)
watch(
  () => props.details.leader,
  (latest) => (leader.value ??= latest),
)
const idIn = (text: string): number | undefined => (/^[1-9]\d*$/.test(text) ? Number(text) : undefined)
const id = computed(() => idIn(choices.value.of) ?? leader.value)

function showBest(): void {
  leader.value = props.details.leader
  choose({ of: '' })
}
</script>

<template>
  <EmptyState v-if="id === null" :icon="GitFork" title="No individuals yet" />
  <div v-else class="stack">
    <div class="row choices">
      <IdInput
        :model-value="String(id)"
        label="Lineage of"
        @update:model-value="choose({ of: $event }, true)"
      />
      <IdInput
        :model-value="choices.other"
        label="Common ancestor with"
        @update:model-value="choose({ other: $event })"
      />
      <ElButton
        v-if="id !== details.leader && (!details.isByEye || details.favourite)"
        size="small"
        @click="showBest"
        >Go to the {{ details.isByEye ? 'favourite' : 'best' }}</ElButton
      >
    </div>
    <LineagePanels :id="id" :key="id" :details="details" :other="idIn(choices.other)" />
  </div>
</template>

<style scoped>
.choices {
  gap: var(--space-5);
}
</style>
