<script setup lang="ts">
import { ElDialog } from 'element-plus'
import { desktop } from '#renderer/engine/transport.ts'
import { isMac } from '#renderer/ui/keyboard.ts'
import KeyCaps from '#renderer/ui/KeyCaps.vue'
import { shortcutGroups } from './shortcutGroups.ts'

defineEmits<{ close: [] }>()
const groups = shortcutGroups(isMac, desktop !== undefined)
</script>

<template>
  <ElDialog
    model-value
    title="Keyboard shortcuts"
    width="min(1000px, 94vw)"
    top="6vh"
    @close="$emit('close')"
  >
    <div class="groups">
      <section v-for="(shortcuts, title) in groups" :key="title" :aria-label="title">
        <h3>{{ title }}</h3>
        <dl>
          <div v-for="[action, ...keys] in shortcuts" :key="action" class="row">
            <dt>{{ action }}</dt>
            <dd class="row"><KeyCaps v-for="one in keys" :key="one" :keys="one" /></dd>
          </div>
        </dl>
      </section>
    </div>
  </ElDialog>
</template>

<style scoped>
.groups {
  columns: 3 260px;
  column-gap: 32px;
}

section {
  padding-bottom: var(--space-4);
  break-inside: avoid;
}

h3 {
  margin-bottom: var(--space-1);
  padding-bottom: var(--space-1);
  border-bottom: 1px solid var(--border);
}

dl > div {
  justify-content: space-between;
  min-height: 28px;
}

dd.row {
  gap: var(--space-1);
}
</style>
