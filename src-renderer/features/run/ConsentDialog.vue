<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { storeToRefs } from 'pinia'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import { useConsent } from './useConsent.ts'

const { question } = storeToRefs(useConsent())

/** Escapes show the characters that could hide part of a command. */
const reveal = (text: string): string =>
  text.replace(/\p{C}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`)

/** Quotes show where each argument ends. */
function showWord(word: string): string {
  if (/^[\w{}./:=+-]+$/.test(word)) return word
  return reveal(JSON.stringify(word))
}
</script>

<template>
  <ElDialog
    v-if="question"
    model-value
    :title="question.request.isForPlugins ? 'Let these plug-ins run?' : 'Let this project run a program?'"
    width="680px"
    @close="question?.answer(false)"
  >
    <div class="stack">
      <p v-if="question.request.isForPlugins">
        Cultivar runs the code below whenever it checks the project, or opens one of its runs. It can do
        anything that you can do on this computer, so agree only if you trust where it came from.
      </p>
      <p v-else-if="question.request.command.length === 0">
        The project runs the code below. It can do anything that you can do on this computer, so agree only if
        you trust where it came from.
      </p>
      <p v-else>
        The project scores each candidate with the command below. It can do anything that you can do on this
        computer, so agree only if you trust where it came from.
      </p>
      <pre v-if="question.request.command.length > 0" class="command">{{
        question.request.command.map(question.request.isShell ? reveal : showWord).join(' ')
      }}</pre>
      <p v-if="question.request.isForPlugins" class="muted">
        The project is in <code>{{ question.request.folder }}</code>
      </p>
      <p v-else class="muted">
        It runs {{ question.request.isShell ? 'through the shell, in a copy of' : 'in' }}
        <code>{{ question.request.folder }}</code>
      </p>
      <details
        v-for="(file, index) in question.request.files"
        :key="file.name"
        :open="question.request.files.length === 1 || (index === 0 && question.request.command.length === 0)"
      >
        <summary>{{ file.name }}{{ file.isCut && file.preview ? ' (only its start is shown)' : '' }}</summary>
        <CodeBlock boxed :text="file.preview ?? 'This is not a text file.'" :label="file.name" />
      </details>
      <p class="muted small">You will be asked again if any of this changes.</p>
    </div>
    <template #footer>
      <ElButton @click="question.answer(false)">Cancel</ElButton>
      <ElButton type="primary" @click="question.answer(true)">{{
        question.request.isForPlugins ? 'Agree' : 'Agree and run'
      }}</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
/* Never scrolled, so that no part of the command is out of sight. */
.command {
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--warning-soft);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

summary {
  margin-bottom: var(--space-1);
  cursor: pointer;
}
</style>
