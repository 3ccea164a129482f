<script setup lang="ts">
import { ElButton, ElDialog, ElInputNumber, ElSegmented } from 'element-plus'
import { ref, watch } from 'vue'
import type { Budget } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'

const UNITS = ['generations', 'evaluations', 'seconds'] as const

const props = defineProps<{ details: RunDetails }>()
const emit = defineEmits<{ cancel: []; confirm: [budget: Budget] }>()

const unit = ref(UNITS.find((name) => name === props.details.reason) ?? 'generations')
const amount = ref<number | null>(null)
// As much again is the likeliest wish.
watch(
  unit,
  (name) => (amount.value = Math.max(1, Math.round(props.details.stop[name] ?? props.details[name]))),
  { immediate: true },
)

function confirm(): void {
  if (amount.value) emit('confirm', { [unit.value]: props.details[unit.value] + amount.value })
}
</script>

<template>
  <ElDialog model-value title="Continue this run" width="500px" append-to-body @close="emit('cancel')">
    <form id="continue" class="stack" @submit.prevent="confirm">
      <p class="muted">The run goes on from its last generation, and keeps its history and its best.</p>
      <div class="row">
        <label class="row"
          >Another <ElInputNumber v-model="amount" :min="1" :precision="0" :controls="false"
        /></label>
        <ElSegmented
          v-model="unit"
          :options="UNITS.filter((name) => name !== 'seconds' || !details.isByEye)"
          aria-label="Unit"
        />
      </div>
    </form>
    <template #footer>
      <ElButton @click="emit('cancel')">Cancel</ElButton>
      <ElButton type="primary" native-type="submit" form="continue" :disabled="!amount">Continue</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.el-input-number {
  width: 110px;
}
</style>
