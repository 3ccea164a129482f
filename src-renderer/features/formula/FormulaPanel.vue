<script setup lang="ts">
import { Check, Copy } from '@lucide/vue'
import { useClipboard } from '@vueuse/core'
import { ElButton } from 'element-plus'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { formulaText } from '#shared/functions/simplified.ts'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import ExportCodeButton from '../files/ExportCodeButton.vue'
import TypesetFormula from './TypesetFormula.vue'

defineProps<{ run: number; individual: IndividualDetails }>()
const { copy, copied } = useClipboard({ legacy: true })
</script>

<template>
  <PanelBox v-if="individual.formula" title="Formula">
    <template #tools>
      <ElButton size="small" :icon="copied ? Check : Copy" @click="copy(formulaText(individual.formula))">{{
        copied ? 'Copied' : 'Copy'
      }}</ElButton>
      <ExportCodeButton :run="run" :individual="individual" />
    </template>
    <TypesetFormula :formula="individual.formula" />
  </PanelBox>
</template>
