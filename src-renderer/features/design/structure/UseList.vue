<script setup lang="ts">
import { computed } from 'vue'
import { SINGULAR, usesOf, type Entry, type Group } from '#shared/editing/names.ts'
import type { Path } from '#shared/problems.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const props = defineProps<{ entry: Entry }>()
const emit = defineEmits<{ go: [] }>()
const editor = useEditor()
const feedback = useFeedback()

function describe(path: Path): string {
  const [top, group, name, field] = path
  if (top === 'objectives') return `objective ${editor.at([top, group, 'name'])}`
  if (top === 'rules' || group === 'rules')
    return top === 'rules' ? 'a rule of the project' : 'a rule of the library'
  if (group === 'root') return 'the library, as its root'
  return `${field === 'rules' ? 'a rule of ' : ''}${SINGULAR[group as Group]} ${name}`
}
const uses = computed(
  () => new Map(usesOf(editor.project, props.entry).map((path) => [describe(path), path])),
)

function go(path: Path): void {
  emit('go')
  void feedback.reveal({ path })
}
</script>

<template>
  <ul class="uses">
    <li v-for="[words, path] in uses" :key="words">
      <button class="plain link" @click="go(path)">{{ words }}</button>
    </li>
    <li v-if="uses.size === 0" class="muted">Nothing</li>
  </ul>
</template>

<style scoped>
.uses {
  display: flex;
  flex-wrap: wrap;
  gap: 2px var(--space-3);
  max-height: 130px;
  overflow: auto;
}
</style>
