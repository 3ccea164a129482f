<script setup lang="ts">
import { computed } from 'vue'
import { fieldsOf, listOf, type Fields } from '#shared/editing/document.ts'
import type { Path } from '#shared/problems.ts'
import FormField from '../forms/FormField.vue'
import { titleOf } from '../forms/schemas.ts'
import ToggleList from '../forms/ToggleList.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import GridFields from './GridFields.vue'
import NodePalette from './NodePalette.vue'

const SIDES = ['outputs', 'inputs'] as const

/** `common` holds the settings that all genomes share. */
const props = defineProps<{ path: Path; common: Fields; customNames: readonly string[] }>()
const editor = useEditor()
const feedback = useFeedback()
const genome = computed(() => fieldsOf(editor.at(props.path)))
const set = (field: string, value: unknown): void => editor.set([...props.path, field], value)
/** A name that is no longer a port's stays on show, so that it can be switched off. */
const offered = (side: (typeof SIDES)[number]): string[] => [
  ...new Set([...(feedback.survey?.ports?.[side] ?? []), ...listOf(genome.value[side]).map(String)]),
]
</script>

<template>
  <FormField
    v-for="side in SIDES"
    :key="side"
    :label="titleOf(side)"
    :path="[...path, side]"
    :can-reset="side === 'inputs' && side in genome"
    @reset="set(side, undefined)"
  >
    <ToggleList
      :label="titleOf(side)"
      :names="offered(side)"
      :model-value="listOf(genome[side] ?? (side === 'inputs' ? offered(side) : []))"
      @update:model-value="set(side, $event)"
    />
  </FormField>
  <GridFields :path="path" :fallback="common" />
  <FormField
    label="Nodes"
    :path="[...path, 'nodes']"
    :can-reset="'nodes' in genome"
    @reset="set('nodes', undefined)"
  >
    <NodePalette
      v-if="genome.nodes"
      :model-value="listOf(genome.nodes)"
      :custom-names="customNames"
      @update:model-value="set('nodes', $event)"
    />
    <p v-else class="muted">
      As above.
      <button class="plain link" @click="set('nodes', [...listOf(common.nodes), ...customNames])">
        Choose its own
      </button>
    </p>
  </FormField>
</template>
