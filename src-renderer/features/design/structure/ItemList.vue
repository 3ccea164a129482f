<script setup lang="ts">
import { ArrowDown, ArrowUp, X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { moveItem, nest } from '#shared/editing/arrange.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { itemsOf, namesIn, SINGULAR, targetOf, type Group } from '#shared/editing/names.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import FormField from '../forms/FormField.vue'
import NumberInput from '../forms/NumberInput.vue'
import { useEditor } from '../useEditor.ts'
import { useEntries } from './useEntries.ts'

const KINDS = ['macros', 'sections'] as const

const props = defineProps<{ section: string; isWeighted: boolean }>()
const editor = useEditor()
const entries = useEntries()
const path = computed(() => ['representation', 'sections', props.section, 'items'])
const items = computed(() => {
  const written = itemsOf(editor.project, props.section)
  const weights = written.map((item) => Math.max(0, Number(fieldsOf(item).weight ?? 1) || 0))
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1
  return written.map((item, index) => ({
    target: targetOf(item),
    weight: fieldsOf(item).weight,
    percent: Math.round((100 * weights[index]) / total),
  }))
})

const move = (index: number, step: number): void =>
  editor.change(
    moveItem(
      editor.project,
      { section: props.section, index },
      { section: props.section, index: index + step },
    ),
  )

function add({ target }: Event): void {
  const select = target as HTMLSelectElement
  const [group, name] = JSON.parse(select.value) as [Group, string?]
  select.value = ''
  if (name === undefined) entries.add(group, props.section)
  else editor.change(nest(editor.project, { group, name }, props.section))
}
</script>

<template>
  <FormField v-slot="{ id }" label="Items" :path="path" group>
    <div
      v-for="({ target, weight, percent }, index) in items"
      :key="index"
      :data-path="JSON.stringify([...path, index])"
    >
      <div class="row item">
        <button
          class="plain link clipped"
          :title="`Open the ${SINGULAR[target.group]} ${target.name}`"
          @click="editor.entry = target"
        >
          {{ target.name }}
        </button>
        <span class="muted small kind">{{ target.group === 'sections' ? 'section' : '' }}</span>
        <template v-if="isWeighted">
          <NumberInput
            :model-value="weight"
            :aria-label="`Weight of ${target.name}`"
            placeholder="1"
            @update:model-value="editor.set([...path, index, 'weight'], $event)"
          />
          <span class="share small"
            ><span class="fill" :style="{ width: `${percent}%` }" />{{ percent }}%</span
          >
        </template>
        <IconButton
          :icon="ArrowUp"
          :label="`Move ${target.name} up`"
          :disabled="index === 0"
          @click="move(index, -1)"
        />
        <IconButton
          :icon="ArrowDown"
          :label="`Move ${target.name} down`"
          :disabled="index === items.length - 1"
          @click="move(index, 1)"
        />
        <IconButton
          :icon="X"
          :label="`Remove ${target.name}`"
          @click="editor.set([...path, index], undefined)"
        />
      </div>
      <FieldProblems :path="[...path, index]" deep />
    </div>
    <select :id="id" class="input" aria-label="Add an item" @change="add">
      <option value="">Add an item…</option>
      <optgroup v-for="group in KINDS" :key="group" :label="group">
        <option :value="JSON.stringify([group])">New {{ SINGULAR[group] }}</option>
        <option
          v-for="name in namesIn(editor.project, group)"
          :key="name"
          :value="JSON.stringify([group, name])"
        >
          {{ name }}
        </option>
      </optgroup>
    </select>
  </FormField>
</template>

<style scoped>
.item {
  gap: var(--space-1);
  min-height: 30px;
}

.kind {
  flex: 1;
}

.item .input {
  flex: none;
  width: 52px;
}

.share {
  position: relative;
  flex: none;
  width: 52px;
  padding: 0 4px 5px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.share::before,
.fill {
  position: absolute;
  bottom: 0;
  left: 0;
  height: 3px;
  background: var(--series-1);
}

.share::before {
  width: 100%;
  background: var(--border);
  content: '';
}
</style>
