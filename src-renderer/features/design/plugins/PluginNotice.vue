<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { attempt } from '#renderer/ui/feedback.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { useConsent } from '../../run/useConsent.ts'
import { useFeedback } from '../useFeedback.ts'

const feedback = useFeedback()
const consent = useConsent()
const pending = computed(() => feedback.survey?.plugins.pending)
const review = (): Promise<void> => attempt(async () => pending.value && consent.ask(pending.value))
</script>

<template>
  <NoticeBar v-if="pending" tone="warning">
    <div class="row">
      <span>The plug-ins are new or have changed. None of their code runs until you agree.</span>
      <ElButton size="small" @click="review">Review the plug-ins…</ElButton>
    </div>
  </NoticeBar>
</template>
