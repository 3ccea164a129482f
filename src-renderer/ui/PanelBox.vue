<script setup lang="ts">
/** `flush` leaves out the padding and the scrolling, for contents that bring their own. */
defineProps<{ title: string; flush?: boolean }>()
</script>

<template>
  <section class="panel" :aria-label="title">
    <header>
      <slot name="title"
        ><h2>{{ title }}</h2></slot
      >
      <div class="row"><slot name="tools" /></div>
    </header>
    <div class="body" :class="{ flush }" :tabindex="flush ? undefined : 0"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

header {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-1) var(--space-3);
  min-height: 42px;
  padding: var(--space-1) var(--space-4);
  border-bottom: 1px solid var(--border);
}

h2 {
  font-size: var(--text-body);
}

.body {
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}

.flush {
  position: relative;
  display: flex;
  flex-direction: column;
  padding: 0;
  overflow: hidden;
}
</style>
