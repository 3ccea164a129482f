<script setup lang="ts">
import { X } from '@lucide/vue'
import { ElInputTag } from 'element-plus'
import IconButton from '#renderer/ui/IconButton.vue'
import type { VariableSetting } from '#shared/subjects/experiments.ts'
import { parseNumber } from '../design/forms/useTyped.ts'
import { titleOf } from '../design/forms/schemas.ts'

type Value = string | number | boolean

const props = defineProps<{ setting: VariableSetting }>()
const values = defineModel<Value[]>({ required: true })
const emit = defineEmits<{ remove: [] }>()

function toggle(choice: Value): void {
  const isWanted = (other: Value): boolean => values.value.includes(other) !== (other === choice)
  values.value = props.setting.choices?.filter(isWanted) ?? []
}

function retype(tags: string[] = []): void {
  const read = (tag: string): Value[] =>
    typeof props.setting.value === 'string'
      ? [tag.trim()]
      : tag.split(/[\s,]+/).flatMap((word) => parseNumber(word) ?? [])
  values.value = [...new Set(tags.flatMap(read))]
}
</script>

<template>
  <div role="group" :aria-label="titleOf(setting.label)" class="factor">
    <div class="name">
      <strong>{{ titleOf(setting.label) }}</strong>
      <p v-if="setting.value !== null" class="muted small">Now {{ setting.value }}</p>
    </div>
    <div class="values">
      <div v-if="setting.choices" class="choices">
        <label v-for="choice in setting.choices" :key="String(choice)" class="row">
          <input type="checkbox" :checked="values.includes(choice)" @change="toggle(choice)" />{{ choice }}
        </label>
      </div>
      <ElInputTag
        v-else
        :model-value="values.map(String)"
        :aria-label="`Values of ${setting.label}`"
        delimiter=","
        @update:model-value="retype"
      />
      <p class="muted small">
        {{ setting.description }} <template v-if="!setting.choices">Press Enter after each value.</template>
      </p>
    </div>
    <IconButton :icon="X" :label="`Do not vary ${setting.label}`" @click="emit('remove')" />
  </div>
</template>

<style scoped>
.factor {
  display: grid;
  grid-template-columns: 140px minmax(0, 1fr) auto;
  gap: var(--space-3);
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

.name {
  overflow-wrap: anywhere;
}

strong {
  font-weight: 550;
}

.values {
  display: grid;
  align-content: center;
  gap: var(--space-1);
}

.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(155px, 1fr));
  gap: var(--space-1) var(--space-2);
}

.values :deep(.el-tag) {
  --el-tag-bg-color: var(--accent-soft);
  --el-tag-border-color: transparent;
  --el-tag-text-color: var(--text);
}
</style>
