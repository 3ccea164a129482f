<script setup lang="ts">
defineProps<{ tag: string; isChosen: boolean }>()
</script>

<template>
  <button type="button" class="plain clipped" :aria-pressed="isChosen" :title="`Only runs tagged ${tag}`">
    {{ tag }}
  </button>
</template>

<style scoped>
button {
  flex: none;
  max-width: 160px;
  padding: 0 var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: 999px;
  color: var(--muted);
  font-size: var(--text-small);
}

button:hover,
button[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
