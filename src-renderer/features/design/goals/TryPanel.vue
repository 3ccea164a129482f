<script setup lang="ts">
import { FlaskConical } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { computed, onBeforeUnmount, ref, shallowRef } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import EmptyState from '#renderer/ui/EmptyState.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Tryout } from '#shared/subjects/drafts.ts'
import { fieldsOf, listOf, textOf } from '#shared/editing/document.ts'
import { formatNumber } from '#shared/numbers.ts'
import { EVALUATOR_PREVIEW } from '#shared/subjects/pictures.ts'
import { isError, messageOf } from '#shared/problems.ts'
import IndividualFaults from '../../individual/IndividualFaults.vue'
import PictureView from '../../pictures/PictureView.vue'
import { useConsent } from '../../run/useConsent.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const client = useClient()
const editor = useEditor()
const feedback = useFeedback()
const consent = useConsent()
const result = shallowRef<Tryout & { names: string[]; isSent: boolean; source: string }>()
const error = ref<string>()
const isTrying = ref(false)
let seed = 0

const names = computed(() =>
  listOf(editor.project.objectives).map((objective) => textOf(fieldsOf(objective).name)),
)
const figures = computed(() =>
  result.value
    ? {
        ...result.value.measures,
        ...Object.fromEntries(result.value.names.map((name, index) => [name, result.value?.fitness[index]])),
      }
    : {},
)

async function tryIt(): Promise<void> {
  const { draft } = feedback
  if (!draft) return
  // An evaluator that gives a function its inputs reads no text, and prints none.
  const isSent = Boolean(editor.project.evaluator) && !feedback.survey?.ports?.areGiven
  const asked = { names: names.value, isSent, source: draft.source }
  ;[isTrying.value, error.value] = [true, undefined]
  seed++
  try {
    const tried = await consent.guard((agreed) => client.call('draft.try', { ...draft, seed, agreed }))
    if (tried) result.value = { ...tried, ...asked }
  } catch (cause) {
    error.value = messageOf(cause)
  }
  isTrying.value = false
}
const cancel = (): unknown => isTrying.value && client.call('scoring.cancel', {}).catch(() => {})
onBeforeUnmount(cancel)
</script>

<template>
  <PanelBox title="Score one sample">
    <template #tools>
      <ElButton v-if="isTrying" size="small" @click="cancel">Stop</ElButton>
      <ElButton
        size="small"
        type="primary"
        :icon="FlaskConical"
        :loading="isTrying"
        :disabled="names.length === 0 || feedback.problems.some(isError)"
        @click="tryIt"
        >Try it</ElButton
      >
    </template>
    <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
    <div v-else-if="result" class="stack" aria-live="polite">
      <p v-if="result.source !== editor.text" class="muted small">From before your latest changes.</p>
      <IndividualFaults :individual="result" />
      <NoticeBar v-if="result.picture?.kind === 'missing'" tone="warning">{{
        result.picture.reason
      }}</NoticeBar>
      <div v-else-if="result.picture" class="stack drawn">
        <PictureView :picture="result.picture" label="What the evaluator drew" />
      </div>
      <p
        v-if="result.picture && fieldsOf(editor.project.preview).kind !== EVALUATOR_PREVIEW"
        class="muted small"
      >
        A run keeps such pictures only if they are the project's preview.
        <button class="plain link" @click="editor.set(['preview'], { kind: EVALUATOR_PREVIEW })">
          Use them
        </button>
      </p>
      <dl class="facts">
        <template v-for="(value, name) in figures" :key="name"
          ><dt>{{ name }}</dt>
          <dd>
            <strong>{{ formatNumber(value) }}</strong>
          </dd></template
        >
        <dt>Time taken</dt>
        <dd>{{ formatNumber(Number((1000 * result.seconds).toPrecision(3))) }} ms</dd>
      </dl>
      <template
        v-for="[title, text] in result.isSent
          ? [
              ['Text sent', result.text],
              ['Output', result.output],
              ['Error output', result.errorOutput],
            ]
          : [['Text', result.text]]"
        :key="title"
      >
        <h3>{{ title }}</h3>
        <CodeBlock v-if="text" boxed :text="text" :label="title" />
        <p v-else class="muted">None</p>
      </template>
    </div>
    <EmptyState v-else :icon="FlaskConical" title="See the goals at work"
      ><p>Try it scores a random sample, and shows all that went in and came out.</p></EmptyState
    >
  </PanelBox>
</template>

<style scoped>
.drawn {
  flex: none;
  height: 200px;
}
</style>
