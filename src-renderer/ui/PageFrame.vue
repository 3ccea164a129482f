<script setup lang="ts">
import { useTitle } from '@vueuse/core'

const props = defineProps<{ title: string; trail?: { label: string; to: string }[] }>()
useTitle(() => `${props.title} – Cultivar`)
</script>

<template>
  <div class="page">
    <header>
      <div class="heading">
        <nav v-if="trail" class="row small muted" aria-label="Breadcrumbs">
          <template v-for="step in trail" :key="step.to">
            <RouterLink :to="step.to" class="clipped">{{ step.label }}</RouterLink>
            <span aria-hidden="true">/</span>
          </template>
        </nav>
        <div class="row">
          <h1 class="clipped" :title="title">{{ title }}</h1>
          <slot name="badge" />
        </div>
        <p v-if="$slots.summary" class="muted"><slot name="summary" /></p>
      </div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <slot />
  </div>
</template>

<style scoped>
.page {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-4);
  min-height: 0;
  padding: var(--space-4) var(--space-5) var(--space-5);
  overflow: auto;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-5);
  min-height: 48px;
}

.heading {
  flex: 1;
  min-width: 0;
}

nav a {
  color: inherit;
}
</style>
