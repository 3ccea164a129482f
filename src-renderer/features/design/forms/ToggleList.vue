<script setup lang="ts">
/** Names to switch on and off. Those that are chosen and not on offer are left as they are. */
defineProps<{ label: string; names: readonly string[]; hints?: Record<string, string> }>()
const chosen = defineModel<readonly unknown[]>({ required: true })

function toggle(name: string): void {
  const others = chosen.value.filter((other) => other !== name)
  chosen.value = others.length < chosen.value.length ? others : [...others, name]
}
</script>

<template>
  <div class="toggles" role="group" :aria-label="label">
    <button
      v-for="name in names"
      :key="name"
      type="button"
      class="plain option-card small"
      :aria-pressed="chosen.includes(name)"
      :title="hints?.[name]"
      @click="toggle(name)"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.toggles {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}

.option-card {
  padding: 2px var(--space-2);
  border-color: var(--border);
  color: var(--muted);
}

.option-card[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
  font-weight: 600;
}
</style>
