<script setup lang="ts">
import { Code } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { ref } from 'vue'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import ExportCodeDialog from './ExportCodeDialog.vue'

/** It shows nothing for an individual that has no formats. */
defineProps<{ run: number; individual: Pick<IndividualDetails, 'id' | 'codeFormats'>; isLarge?: boolean }>()
/** The dialog keeps its individual, though a live run's best may change behind it. */
const opened = ref<number>()
</script>

<template>
  <ElButton
    v-if="individual.codeFormats.length > 0"
    :size="isLarge ? 'default' : 'small'"
    :icon="Code"
    @click="opened = individual.id"
    >Export as code…</ElButton
  >
  <ExportCodeDialog
    v-if="opened !== undefined"
    :id="opened"
    :run="run"
    :formats="individual.codeFormats"
    @close="opened = undefined"
  />
</template>
