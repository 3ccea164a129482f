<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { kindsOf, switchKind } from '#shared/editing/schemas.ts'
import type { Path } from '#shared/problems.ts'
import KindForm from './KindForm.vue'

/** One kind, or a list of them. */
const props = defineProps<{ label: string; schema: JsonSchema; path: Path; fallback?: unknown }>()
const value = defineModel<unknown>()
const items = computed<unknown[]>(() => [value.value ?? props.fallback].flat())

function change(index: number, item: unknown): void {
  const changed = items.value.toSpliced(index, 1, item).filter((kept) => kept !== undefined)
  value.value = changed.length > 1 ? changed : changed[0]
}
function add(): void {
  change(items.value.length, switchKind(props.schema, undefined, [...kindsOf(props.schema).kinds.keys()][1]))
}
</script>

<template>
  <KindForm
    v-for="(item, index) in items"
    :key="index"
    :model-value="value === undefined ? undefined : item"
    :label="items.length > 1 ? `${label} ${index + 1}` : label"
    :schema="schema"
    :path="Array.isArray(value) ? [...path, index] : path"
    :fallback="item"
    :none="items.length > 1 ? 'Remove this one' : undefined"
    :can-reset="value !== undefined && index === 0"
    @update:model-value="change(index, $event)"
  />
  <div class="more">
    <ElButton size="small" :icon="Plus" @click="add">Add another {{ label.toLowerCase() }}</ElButton>
  </div>
</template>

<style scoped>
.more {
  padding-left: 112px;
}
</style>
