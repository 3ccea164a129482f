<script setup lang="ts">
import { Dices, Sprout } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { offerCommands } from '#renderer/ui/commands.ts'
import KeyCaps from '#renderer/ui/KeyCaps.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Gallery } from '#shared/subjects/byEye.ts'
import { counted } from '#shared/numbers.ts'
import { BY_EYE_SHORTCUTS } from '../commands/shortcutGroups.ts'

const STRAY_WORDS = ['A touch', 'A little', 'Some way', 'Far', 'Very far']

const props = defineProps<{ gallery: Gallery; isBreeding: boolean }>()
const emit = defineEmits<{ breed: []; reroll: [] }>()
const stray = defineModel<number>({ required: true })
const chosen = computed(() => props.gallery.designs.filter(({ stars }) => stars > 0).length)
const words = computed(() => STRAY_WORDS[Math.round(stray.value * (STRAY_WORDS.length - 1))])
const hasParents = computed(() => Boolean(props.gallery.origin?.parents.length))
const rerollLabel = computed(() => (hasParents.value ? 'More like these' : 'Show me others'))
offerCommands(() => [
  {
    label: 'Breed',
    icon: Sprout,
    keys: 'Enter',
    obstacle: chosen.value === 0 ? 'Pick a design first' : undefined,
    act: () => emit('breed'),
  },
  { label: rerollLabel.value, icon: Dices, keys: 'R', words: 'reroll', act: () => emit('reroll') },
])
</script>

<template>
  <PanelBox title="Next generation" flush>
    <div class="stack controls">
      <p role="status" :class="{ muted: chosen === 0 }">
        {{ chosen > 0 ? `${counted(chosen, 'design')} chosen.` : 'Pick those you like, or give stars.' }}
      </p>
      <div>
        <div class="row spread">
          <label for="stray">How far to stray</label><span class="muted small">{{ words }}</span>
        </div>
        <input
          id="stray"
          v-model.number="stray"
          type="range"
          min="0"
          max="1"
          step="0.05"
          :aria-valuetext="`${words}, ${Math.round(100 * stray)}%`"
        />
      </div>
      <ElButton
        type="primary"
        size="large"
        :icon="Sprout"
        :disabled="chosen === 0"
        :loading="isBreeding"
        @click="$emit('breed')"
        >Breed</ElButton
      >
      <ElButton
        :icon="Dices"
        :disabled="isBreeding"
        :title="hasParents ? 'Other children of the parents of this gallery' : 'Other random designs'"
        @click="$emit('reroll')"
        >{{ rerollLabel }}</ElButton
      >
      <dl class="small muted">
        <div v-for="[action, key] in BY_EYE_SHORTCUTS" :key="key" class="row">
          <dt>
            <KeyCaps :keys="key" />
          </dt>
          <dd>{{ action }}</dd>
        </div>
      </dl>
    </div>
  </PanelBox>
</template>

<style scoped>
.controls {
  padding: var(--space-3) var(--space-4);
}

.spread {
  justify-content: space-between;
}

input {
  width: 100%;
  margin: var(--space-2) 0 0;
  accent-color: var(--accent);
}

.el-button + .el-button {
  margin-left: 0;
}

dl {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px var(--space-2);
  white-space: nowrap;
}
</style>
