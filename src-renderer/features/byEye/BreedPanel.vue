<script setup lang="ts">
import { Dices, Sprout } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Gallery } from '#shared/byEye.ts'
import { counted } from '#shared/numbers.ts'

const STRAY_WORDS = ['A touch', 'A little', 'Some way', 'Far', 'Very far']
const KEYS = [
  ['← ↑ ↓ →', 'move'],
  ['Space', 'pick'],
  ['1–5', 'stars'],
  ['E', 'enlarge'],
  ['Enter', 'breed'],
  ['R', 'reroll'],
]

const props = defineProps<{ gallery: Gallery; isBreeding: boolean }>()
defineEmits<{ breed: []; reroll: [] }>()
const stray = defineModel<number>({ required: true })
const chosen = computed(() => props.gallery.designs.filter(({ stars }) => stars > 0).length)
const words = computed(() => STRAY_WORDS[Math.round(stray.value * (STRAY_WORDS.length - 1))])
const hasParents = computed(() => Boolean(props.gallery.origin?.parents.length))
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
        >{{ hasParents ? 'More like these' : 'Show me others' }}</ElButton
      >
      <dl class="small muted">
        <div v-for="[key, action] in KEYS" :key="key" class="row">
          <dt>
            <kbd>{{ key }}</kbd>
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

kbd {
  padding: 1px 5px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--sunken);
  font: inherit;
}
</style>
