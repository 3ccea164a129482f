<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed, ref } from 'vue'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import { listOf, type Fields } from '#shared/editing/document.ts'
import { addInferred, inferFromExample } from '#shared/editing/fromExample.ts'
import { counted } from '#shared/numbers.ts'
import { useEditor } from '../useEditor.ts'
import { useEntries } from './useEntries.ts'

const PLACEHOLDER = 'load r1, 10\nload r2, 250\nadd r1, r2\nsub r2, r1'

const emit = defineEmits<{ close: [] }>()
const editor = useEditor()
const entries = useEntries()
const example = ref('')
const inferred = computed(() => inferFromExample(example.value))

function describe({ type, values, min, max, length }: Fields): string {
  if (values) return listOf(values).join(', ')
  return min !== undefined ? `${min} to ${max}` : type === 'bits' ? `${length} bits` : 'another line'
}

function add(): void {
  entries.show(addInferred(editor.project, inferred.value))
  emit('close')
}
</script>

<template>
  <ElDialog
    model-value
    title="From an example"
    width="820px"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <p class="muted">
      Paste a few lines of a real program or configuration. Lines of the same shape become a macro, and what
      varies between them becomes its parameters, for you to adjust.
    </p>
    <div class="halves">
      <textarea
        v-model="example"
        class="input"
        rows="14"
        maxlength="100000"
        aria-label="Example lines"
        :placeholder="PLACEHOLDER"
        spellcheck="false"
      />
      <section class="stack" aria-label="What it becomes" tabindex="0">
        <h3>{{ counted(inferred.macros.length, 'macro') }}</h3>
        <CodeBlock
          v-if="inferred.macros.length > 0"
          boxed
          :text="inferred.macros.map(({ text }) => text).join('')"
          label="Macros"
        />
        <h3>{{ counted(Object.keys(inferred.parameters).length, 'parameter') }}</h3>
        <dl class="facts">
          <template v-for="(parameter, name) in inferred.parameters" :key="name">
            <dt>
              <code>{{ name }}</code>
            </dt>
            <dd>{{ describe(parameter) }}</dd>
          </template>
        </dl>
      </section>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="inferred.macros.length === 0" @click="add"
        >Add to the library</ElButton
      >
    </template>
  </ElDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template: 310px / 1fr 1fr;
  gap: var(--space-4);
  margin-top: var(--space-3);
}

section {
  overflow: auto;
}
</style>
