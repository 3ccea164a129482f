<script setup lang="ts">
import { computed } from 'vue'
import { macroLink } from '#renderer/links.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { GenomeView } from '#shared/views/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import type { Selection } from './useSelection.ts'

const props = defineProps<{ view: GenomeView; count: number; file: string; collapsed: ReadonlySet<number> }>()
const emit = defineEmits<{ toggleFrame: [id: number] }>()
const selection = defineModel<Selection>()
const node = computed(() =>
  selection.value && 'node' in selection.value ? props.view.nodes[selection.value.node] : undefined,
)
const frame = computed(() =>
  selection.value && 'frame' in selection.value ? props.view.frames[selection.value.frame] : undefined,
)
</script>

<template>
  <PanelBox title="Selection">
    <template v-if="frame" #tools
      ><button class="plain link small" @click="emit('toggleFrame', frame.id)">
        {{ collapsed.has(frame.id) ? 'Expand' : 'Collapse' }}
      </button></template
    >
    <div aria-live="polite">
      <dl v-if="node" class="facts">
        <dt>Macro</dt>
        <dd>
          <RouterLink :to="macroLink(file, node.kind)" title="Open it in the editor">{{
            node.kind
          }}</RouterLink>
        </dd>
        <dt>Frames</dt>
        <dd>
          <template v-for="(id, depth) in node.path" :key="id">
            {{ depth > 0 ? ' / ' : ''
            }}<button class="plain link" @click="selection = { frame: id }">
              {{ view.frames[id].section }}
            </button>
          </template>
        </dd>
        <template v-for="{ name, value } in node.values" :key="name">
          <dt>
            <code>{{ name }}</code>
          </dt>
          <dd>
            <code>{{ value }}</code>
          </dd>
        </template>
      </dl>
      <p v-else-if="frame">
        One instance of <strong>{{ frame.section }}</strong>, with {{ counted(count, 'node') }}.
        <button class="plain link" @click="selection = { section: frame.section }">
          Select every instance
        </button>
      </p>
      <p v-else-if="selection && 'section' in selection">
        Every instance of <strong>{{ selection.section }}</strong>, with {{ counted(count, 'node') }}.
      </p>
      <p v-else class="muted">
        Select a node or a frame, in the graph or in the text, to see what it is made of.
      </p>
    </div>
  </PanelBox>
</template>
