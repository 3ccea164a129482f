<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, inject } from 'vue'
import IconButton from '#renderer/ui/IconButton.vue'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf, freeName, listOf, textOf, withValue, type Fields } from '#shared/editing/document.ts'
import { schemaAt } from '#shared/editing/schemas.ts'
import { counted } from '#shared/numbers.ts'
import type { Path } from '#shared/problems.ts'
import FieldProblems from '../forms/FieldProblems.vue'
import { FORM_PROBLEMS } from '../forms/formProblems.ts'
import FormulaInput from '../forms/FormulaInput.vue'
import NumberInput from '../forms/NumberInput.vue'
import RangeInput from '../forms/RangeInput.vue'

const DIRECTIONS = ['Across', 'Up']

const props = defineProps<{ schema: JsonSchema; path: Path }>()
const value = defineModel<unknown>()
/** A run's settings have nothing to do with the project that the editor has open. */
const isInEditor = inject(FORM_PROBLEMS, undefined) === undefined

const axes = computed(() => listOf(value.value).map(fieldsOf))
const usualBins = computed(() => String(schemaAt(props.schema, 'items', 'properties', 'bins').default))
const cells = computed(() => axes.value.reduce((all, { bins = usualBins.value }) => all * Number(bins), 1))

const setAll = (list: Fields[]): unknown => (value.value = list.length > 0 ? list : undefined)
const set = (index: number, field: string, to: unknown): unknown =>
  (value.value = withValue(axes.value, [index, field], to))
const typed = ({ target }: Event): string => (target as HTMLInputElement).value

function add(): void {
  const names = axes.value.map(({ name }) => textOf(name))
  setAll([...axes.value, { name: freeName('measure', names) }])
}
</script>

<template>
  <div
    v-for="(axis, index) in axes"
    :key="index"
    class="axis"
    role="group"
    :aria-label="`Axis ${index + 1}`"
    :data-path="JSON.stringify([...path, index])"
  >
    <div class="lines">
      <span class="direction">{{ DIRECTIONS[index] ?? 'Extra' }}</span>
      <div class="row">
        <input
          class="input"
          :value="axis.name"
          aria-label="Name"
          autocomplete="off"
          @input="set(index, 'name', typed($event))"
        />
        <IconButton
          :icon="X"
          label="Remove the axis"
          @click="setAll(axes.filter((other) => other !== axis))"
        />
      </div>
      <span class="muted">Formula</span>
      <FormulaInput
        v-if="isInEditor"
        :model-value="textOf(axis.formula)"
        label="Formula"
        :path="[...path, index, 'formula']"
        placeholder="The measure or gene of that name"
        @update:model-value="set(index, 'formula', $event || undefined)"
      />
      <input
        v-else
        class="input"
        :value="axis.formula"
        aria-label="Formula"
        placeholder="The measure or gene of that name"
        autocomplete="off"
        @input="set(index, 'formula', typed($event) || undefined)"
      />
      <span class="muted">Range</span>
      <RangeInput
        :model-value="axis.range"
        label="Range"
        :hints="['automatic', 'automatic']"
        @update:model-value="set(index, 'range', $event)"
      />
      <span class="muted">Bins</span>
      <NumberInput
        :model-value="axis.bins"
        aria-label="Bins"
        :placeholder="usualBins"
        @update:model-value="set(index, 'bins', $event)"
      />
    </div>
    <FieldProblems :path="[...path, index]" deep />
  </div>
  <div class="row">
    <ElButton v-if="axes.length < DIRECTIONS.length" size="small" :icon="Plus" @click="add"
      >Add axis</ElButton
    >
    <span v-if="axes.length > 0 && cells > 0" class="small">{{ counted(cells, 'cell') }}</span>
  </div>
</template>

<style scoped>
.axis {
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

.lines {
  display: grid;
  grid-template-columns: 58px minmax(0, 1fr);
  align-items: center;
  gap: var(--space-1) var(--space-2);
}

.direction {
  font-weight: 550;
}
</style>
