<script setup lang="ts">
import { designLink } from '#renderer/links.ts'
import type { Example } from '#shared/subjects/projects.ts'

defineProps<{ example: Example }>()
</script>

<template>
  <RouterLink :to="designLink(example.file)" class="card">
    <img v-if="example.picture" :src="example.picture" alt="" />
    <h3>{{ example.name }}</h3>
    <p class="muted small">{{ example.description }}</p>
  </RouterLink>
</template>

<style scoped>
.card {
  display: block;
  height: 100%;
  padding-bottom: var(--space-3);
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  color: inherit;
  text-decoration: none;
  transition: box-shadow 0.15s;
}

.card:hover {
  border-color: var(--border-strong);
  box-shadow: var(--shadow);
}

.card:focus-visible {
  outline-offset: 2px;
}

img {
  display: block;
  width: 100%;
  aspect-ratio: 2;
  background: var(--accent-soft);
}

h3 {
  padding: var(--space-3) var(--space-4) var(--space-1);
}

p {
  padding: 0 var(--space-4);
}
</style>
