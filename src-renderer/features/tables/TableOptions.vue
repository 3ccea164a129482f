<script setup lang="ts">
import type { TablePreview } from '#shared/dataset.ts'
import { withValue, type Fields } from '#shared/editing/document.ts'
import { CODE_PAGES } from '#shared/encodings.ts'
import { counted } from '#shared/numbers.ts'

/** How a table is read. There is no preview while it cannot be. */
const props = defineProps<{ preview?: TablePreview; isFixed?: boolean }>()
const choice = defineModel<Fields>({ required: true })

/** Another sheet or header has other columns. */
function reread(field: 'sheet' | 'header' | 'encoding', value: unknown): void {
  choice.value = withValue(
    { ...choice.value, targets: [], inputs: undefined, classes: undefined },
    [field],
    value,
  )
}

/** Another code page spells accents otherwise, so columns that have them must be chosen again. */
function recode({ target }: Event): void {
  const { value } = target as HTMLSelectElement
  const names = [choice.value.targets, choice.value.inputs, choice.value.classes].flat().join()
  const mayChange = props.preview?.codePage !== value && /[^\0-\x7f]/.test(names)
  if (mayChange) reread('encoding', value || undefined)
  else choice.value = withValue(choice.value, ['encoding'], value || undefined)
}
const isChecked = ({ target }: Event): boolean => (target as HTMLInputElement).checked
</script>

<template>
  <div class="row options">
    <label v-if="preview && preview.sheets.length > 1" class="row">
      Sheet
      <select
        class="input compact"
        :value="preview.sheet"
        @change="reread('sheet', ($event.target as HTMLSelectElement).value)"
      >
        <option v-for="sheet in preview.sheets" :key="sheet" :value="sheet">{{ sheet }}</option>
      </select>
    </label>
    <button
      v-else-if="!preview && choice.sheet"
      type="button"
      class="plain link"
      @click="reread('sheet', undefined)"
    >
      Use the first sheet
    </button>
    <label v-if="!preview || preview.codePage" class="row">
      Encoding
      <select class="input compact" :value="choice.encoding ?? ''" @change="recode">
        <option value="">Automatic</option>
        <option v-for="(script, name) in CODE_PAGES" :key="name" :value="name">
          {{ script }} ({{ name }})
        </option>
      </select>
    </label>
    <label class="row">
      <input
        type="checkbox"
        :checked="Boolean(choice.header ?? preview?.hasHeader)"
        @change="reread('header', isChecked($event))"
      />
      The first row holds names
    </label>
    <label v-if="!isFixed" class="row">
      <input
        type="checkbox"
        :checked="choice.emptyCells === 'skip'"
        @change="choice = withValue(choice, ['emptyCells'], isChecked($event) ? 'skip' : undefined)"
      />
      Leave out rows with empty cells
    </label>
    <span v-if="preview" class="muted small size"
      >{{ counted(preview.rowCount, 'row') }}, {{ counted(preview.columns.length, 'column') }}</span
    >
  </div>
</template>

<style scoped>
.options {
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-4);
}

.size {
  margin-left: auto;
}
</style>
