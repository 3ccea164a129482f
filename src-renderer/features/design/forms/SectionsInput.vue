<script setup lang="ts">
import { computed } from 'vue'
import { listOf } from '#shared/editing/document.ts'
import { namesIn } from '#shared/editing/names.ts'
import { useEditor } from '../useEditor.ts'

const value = defineModel<unknown>()
const editor = useEditor()
const chosen = computed({
  get: () => listOf(value.value).map(String),
  set: (names) => (value.value = names),
})
/** A name that no section has is listed too, so that it can be unticked. */
const names = computed(() => [...new Set([...namesIn(editor.project, 'sections'), ...chosen.value])])
</script>

<template>
  <div class="choices">
    <label v-for="name in names" :key="name" class="row">
      <input v-model="chosen" type="checkbox" :value="name" />{{ name }}
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  gap: var(--space-1);
  overflow-wrap: anywhere;
}
</style>
