<script setup lang="ts">
import { Moon, Search, Sun } from '@lucide/vue'
import { useRoute } from 'vue-router'
import { KEYS, SCREENS } from '#shared/shortcuts.ts'
import { labelOfKeys } from './keyboard.ts'
import logo from './logo.svg'
import { SCREEN_ICONS } from './screens.ts'
import { useTheme } from './theme.ts'

defineEmits<{ commands: [] }>()
const route = useRoute()
const { choice, isDark } = useTheme()
const isHere = (to: string): boolean => `/${route.path.split('/')[1]}` === to
</script>

<template>
  <nav aria-label="Main">
    <img :src="logo" alt="Cultivar" width="32" height="32" />
    <RouterLink
      v-for="{ label, path } in SCREENS"
      :key="path"
      :to="path"
      class="entry"
      :class="{ here: isHere(path) }"
    >
      <component :is="SCREEN_ICONS[label]" :size="20" :stroke-width="1.75" aria-hidden="true" />
      {{ label }}
    </RouterLink>
    <button
      class="plain entry last"
      aria-haspopup="dialog"
      :title="`Find a command, a project or a run (${labelOfKeys(KEYS.palette)})`"
      @click="$emit('commands')"
    >
      <Search :size="20" :stroke-width="1.75" aria-hidden="true" />
      Find
    </button>
    <button
      class="plain entry"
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
