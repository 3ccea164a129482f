<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { GenomeView } from '#shared/views/genomeView.ts'

const props = defineProps<{ view: GenomeView; node?: number }>()
const emit = defineEmits<{ pick: [node: number] }>()
const cells = computed(() => props.view.grid ?? [])
const cell = computed(() => cells.value[props.node ?? -1])
const sourceOf = (name: string): number =>
  props.view.edges.find(({ to, label }) => to === props.node && label === name)?.from as number
const readers = computed(
  () =>
    new Set(
      props.view.edges
        .filter(({ from, to }) => from === props.node && cells.value[to].isActive)
        .map(({ to }) => to),
    ),
)
</script>

<template>
  <PanelBox title="Selection">
    <div aria-live="polite">
      <dl v-if="node !== undefined" class="facts">
        <dt>{{ { input: 'Input', node: 'Node', output: 'Output' }[cell.role] }}</dt>
        <dd>
          <code>{{ cell.name }}</code>
          <span v-if="cell.role === 'node'" class="muted"
            >, column {{ cell.column + 1 }}, row {{ cell.row + 1 }}</span
          >
        </dd>
        <template v-for="({ name, value, isLink }, slot) in view.nodes[node].values" :key="slot">
          <dt>
            <code>{{ name }}</code>
          </dt>
          <dd>
            <button v-if="isLink" class="plain link" @click="emit('pick', sourceOf(name))">
              <code>{{ value }}</code>
            </button>
            <code v-else>{{ value }}</code>
          </dd>
        </template>
        <template v-if="cell.role !== 'output'">
          <dt>Read by</dt>
          <dd class="row readers">
            <button v-for="reader in readers" :key="reader" class="plain link" @click="emit('pick', reader)">
              <code>{{ cells[reader].name }}</code>
            </button>
            <template v-if="!cell.isActive">No active node</template>
          </dd>
        </template>
      </dl>
      <p v-else class="muted">
        Select a node, in the graph or in the text, to see what it reads and what reads it.
      </p>
    </div>
  </PanelBox>
</template>

<style scoped>
.readers {
  flex-wrap: wrap;
  row-gap: 0;
}
</style>
