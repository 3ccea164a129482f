<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed } from 'vue'

const props = defineProps<{ file: string; notes: string[] }>()
const emit = defineEmits<{ close: [] }>()

/** A note starts with its file and line, or with how serious it is. */
const groups = computed(() => {
  const byHeading = new Map<string, { line?: string; remark: string }[]>()
  for (const note of props.notes) {
    const [, heading = 'Notes', line, remark = note] = /^([^:]+):(?:(\d+):)? (.*)$/s.exec(note) ?? []
    byHeading.set(heading, [...(byHeading.get(heading) ?? []), { line, remark }])
  }
  return byHeading
})
</script>

<template>
  <ElDialog
    model-value
    title="What the import changed"
    width="760px"
    top="8vh"
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack report" tabindex="0" role="group" aria-label="Report">
      <p class="muted">
        The project is saved as <code>{{ file }}</code>
      </p>
      <section v-for="[heading, remarks] in groups" :key="heading">
        <h3>{{ heading }}</h3>
        <ul>
          <li
            v-for="({ line, remark }, index) in remarks"
            :key="index"
            :class="{ urgent: !line && heading !== 'Notes' }"
          >
            <span v-if="line" class="muted small line">Line {{ line }}</span>
            <span>{{ remark }}</span>
          </li>
        </ul>
      </section>
    </div>
    <template #footer>
      <ElButton type="primary" @click="emit('close')">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.report {
  max-height: 64vh;
  overflow: auto;
  overflow-wrap: anywhere;
}

li {
  display: flex;
  align-items: baseline;
  margin-top: var(--space-1);
}

.line {
  flex: 0 0 64px;
}

.urgent {
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--warning-soft);
}
</style>
