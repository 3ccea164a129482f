<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { parseNumber } from '#shared/formula/helpers.ts'
import type { NetworkView } from '#shared/views/genomeView.ts'
import { formatNumber } from '#shared/numbers.ts'
import { MOST_STEPS } from '#shared/requests/networks.ts'
import type { Probe } from './useProbe.ts'

const props = defineProps<{ network: NetworkView; probe: Probe; hasTable: boolean }>()
const emit = defineEmits<{ set: [state: Partial<Pick<Probe, 'texts' | 'earlier' | 'row'>>] }>()
const outputs = computed(() =>
  props.network.nodes.flatMap(({ name, role }, node) =>
    role === 'output' ? { name, value: props.probe.values?.[node] } : [],
  ),
)
const remembers = computed(() =>
  props.network.links.some(({ isRecurrent, isActive }) => isRecurrent && isActive),
)
const isNumber = (text: string): boolean => Number.isFinite(parseNumber(text))
const fault = computed(() => {
  const input = props.probe.texts.findIndex((text) => !isNumber(text))
  return input < 0 ? props.probe.error : `${props.network.nodes[input].name} needs a number.`
})

function type(input: number, { target }: Event): void {
  emit('set', { texts: props.probe.texts.with(input, (target as HTMLInputElement).value), row: undefined })
}
/** A table judges each row from rest. */
function takeRow({ target }: Event): void {
  const row = (target as HTMLInputElement).valueAsNumber
  emit('set', { row: Number.isSafeInteger(row) && row > 0 ? row : undefined, earlier: [] })
}
</script>

<template>
  <PanelBox title="Try inputs">
    <template #tools>
      <template v-if="remembers">
        <span class="muted small" role="status">Step {{ probe.earlier.length + 1 }}</span>
        <ElButton
          size="small"
          :disabled="!probe.inputs || probe.earlier.length + 1 >= MOST_STEPS"
          @click="probe.inputs && emit('set', { earlier: [...probe.earlier, probe.inputs] })"
          >Next</ElButton
        >
        <ElButton size="small" @click="emit('set', { earlier: [] })">Reset</ElButton>
      </template>
      <label v-if="hasTable" class="row muted small"
        >Table row<input
          class="input compact"
          type="number"
          min="1"
          :max="probe.rows"
          title="Take the inputs of a row of the table"
          :value="probe.row"
          @input="takeRow"
      /></label>
    </template>
    <div class="sides">
      <div class="inputs">
        <template v-for="(text, input) in probe.texts" :key="input">
          <label :for="`probe-${input}`" class="clipped" :title="network.nodes[input].name"
            ><code>{{ network.nodes[input].name }}</code></label
          >
          <input
            :id="`probe-${input}`"
            class="input"
            inputmode="decimal"
            spellcheck="false"
            :value="text"
            :aria-invalid="!isNumber(text)"
            @input="type(input, $event)"
          />
        </template>
      </div>
      <div class="outputs" role="status" aria-label="Outputs">
        <p v-if="fault" class="fault">{{ fault }}</p>
        <p v-for="({ name, value }, output) in fault ? [] : outputs" :key="name">
          <code>{{ name }}</code> = <strong :title="String(value)">{{ formatNumber(value) }}</strong>
          <span v-if="probe.targets" class="muted small"
            >The table has {{ formatNumber(probe.targets[output]) }}</span
          >
        </p>
      </div>
    </div>
  </PanelBox>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
  gap: var(--space-4);
  align-items: start;
}

.inputs {
  display: grid;
  grid-template-columns: fit-content(60%) minmax(0, 1fr);
  gap: 2px var(--space-2);
  align-items: center;
}

.inputs > .input {
  height: 24px;
}

.outputs {
  position: sticky;
  top: 0;
  overflow-wrap: anywhere;
}

.outputs span {
  display: block;
}

.fault {
  color: var(--danger);
}

.input.compact {
  width: 64px;
  color: var(--text);
}

.el-button {
  margin: 0;
}
</style>
