<script setup lang="ts" generic="Tab extends string">
import { PanelTop } from '@lucide/vue'
import { offerCommands } from './commands.ts'

const props = defineProps<{ tabs: readonly Tab[]; label: string }>()
const current = defineModel<Tab>({ required: true })
offerCommands(
  () =>
    props.tabs.map((tab) => ({ label: tab, icon: PanelTop, words: 'tab', act: () => (current.value = tab) })),
  'tabs',
)

function move(step: number, event: KeyboardEvent): void {
  const index = (props.tabs.indexOf(current.value) + step + props.tabs.length) % props.tabs.length
  current.value = props.tabs[index]
  ;((event.currentTarget as HTMLElement).children[index] as HTMLElement).focus()
}
</script>

<template>
  <div
    role="tablist"
    :aria-label="label"
    @keydown.left.exact="move(-1, $event)"
    @keydown.right.exact="move(1, $event)"
  >
    <button
      v-for="tab in tabs"
      :key="tab"
      class="plain"
      role="tab"
      :aria-selected="tab === current"
      :tabindex="tab === current ? 0 : -1"
      @click="current = tab"
    >
      {{ tab }}
    </button>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex: none;
}

button {
  padding: 6px 10px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 550;
}

button[aria-selected='true'] {
  border-color: var(--accent);
  color: var(--text);
}
</style>
