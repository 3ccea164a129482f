<script setup lang="ts">
import { ChartLine, FolderOpen, Moon, PencilRuler, Scale, Sun } from '@lucide/vue'
import { useRoute } from 'vue-router'
import logo from './logo.svg'
import { useTheme } from './theme.ts'

const places = [
  { label: 'Projects', to: '/', icon: FolderOpen },
  { label: 'Design', to: '/design', icon: PencilRuler },
  { label: 'Runs', to: '/runs', icon: ChartLine },
  { label: 'Compare', to: '/compare', icon: Scale },
]
const route = useRoute()
const { choice, isDark } = useTheme()
const isHere = (to: string): boolean => `/${route.path.split('/')[1]}` === to
</script>

<template>
  <nav aria-label="Main">
    <img :src="logo" alt="Cultivar" width="32" height="32" />
    <RouterLink
      v-for="{ label, to, icon } in places"
      :key="to"
      :to="to"
      class="entry"
      :class="{ here: isHere(to) }"
    >
      <component :is="icon" :size="20" :stroke-width="1.75" aria-hidden="true" />
      {{ label }}
    </RouterLink>
    <button
      class="plain entry last"
      :aria-label="`${isDark ? 'Light' : 'Dark'} theme`"
      @click="choice = isDark ? 'light' : 'dark'"
    >
      <component :is="isDark ? Sun : Moon" :size="20" :stroke-width="1.75" aria-hidden="true" />
      {{ isDark ? 'Light' : 'Dark' }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: var(--space-1);
  padding: var(--space-2);
  border-right: 1px solid var(--border);
  background: var(--surface);
}

img {
  margin: var(--space-4) 0;
}

.entry {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 2px;
  width: 64px;
  padding: var(--space-2) 0;
  border-radius: var(--radius);
  color: var(--muted);
  font-size: var(--text-small);
  text-decoration: none;
}

.entry:hover {
  background: var(--sunken);
}

.entry.here {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 550;
}

.last {
  margin-top: auto;
}
</style>
