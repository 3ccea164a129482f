<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { ref, useTemplateRef } from 'vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { messageOf } from '#shared/problems.ts'

/** A form that closes once `act` has succeeded, and otherwise stays as it was filled in, with the reason. */
const props = defineProps<{
  title: string
  verb: string
  act(): Promise<unknown>
  isDisabled?: boolean
  isFinal?: boolean
}>()
const emit = defineEmits<{ close: [] }>()
const form = useTemplateRef('form')
const isBusy = ref(false)
const error = ref<string>()

/** A menu that opened the dialog hands the focus back to its own button as it closes. */
function takeFocus(): void {
  if (!form.value?.contains(document.activeElement))
    form.value?.querySelector<HTMLElement>('input, button')?.focus()
}

async function submit(): Promise<void> {
  if (isBusy.value || props.isDisabled) return
  ;[isBusy.value, error.value] = [true, undefined]
  try {
    await props.act()
    emit('close')
  } catch (cause) {
    error.value = messageOf(cause)
  }
  isBusy.value = false
}
</script>

<template>
  <ElDialog
    model-value
    :title="title"
    width="520px"
    append-to-body
    :close-on-click-modal="false"
    :close-on-press-escape="!isBusy"
    :show-close="!isBusy"
    @opened="takeFocus"
    @close="emit('close')"
  >
    <form ref="form" class="stack" @submit.prevent="submit">
      <slot />
      <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
      <div class="row buttons">
        <ElButton :disabled="isBusy" @click="emit('close')">Cancel</ElButton>
        <ElButton
          type="primary"
          :class="{ final: isFinal }"
          native-type="submit"
          :loading="isBusy"
          :disabled="isDisabled"
          >{{ verb }}</ElButton
        >
      </div>
    </form>
  </ElDialog>
</template>

<style scoped>
.buttons {
  justify-content: flex-end;
  margin-top: var(--space-2);
}

.final {
  --el-color-primary: var(--danger);
  --el-color-primary-light-3: var(--danger);
  --el-color-primary-dark-2: var(--danger);
}

form :deep(label) {
  display: grid;
  gap: var(--space-1);
}
</style>
