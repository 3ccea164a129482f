<script setup lang="ts">
import { X } from '@lucide/vue'
import { ElButton, ElMessage } from 'element-plus'
import { computed, ref, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { runLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Change, Variant } from '#shared/lineage.ts'
import type { IndividualDetails, RunDetails } from '#shared/runs.ts'
import { useWorkers } from '../run/useWorkers.ts'
import ChangeForm from './ChangeForm.vue'
import FitnessChange from './FitnessChange.vue'
import IndividualFaults from './IndividualFaults.vue'
import { nameOfPart } from './nameOfPart.ts'
import { useScoring } from './useScoring.ts'

const props = defineProps<{
  details: RunDetails
  individual: IndividualDetails
  part?: number
  place?: number
  error?: string
}>()
const changes = defineModel<Change[]>({ required: true })
const [client, router, workers] = [useClient(), useRouter(), useWorkers()]
const { isScoring, score, cancel } = useScoring()
const variant = shallowRef<Variant>()
const subject = computed(() => ({ run: props.details.run, id: props.individual.id, changes: changes.value }))
const isReady = computed(() => changes.value.length > 0 && !props.error)
const isAdded = ref(false)
watch(changes, () => {
  isAdded.value = false
  cancel()
  variant.value = undefined
})

function add(change: Change): void {
  const isReplaced = ({ part, slot }: Change): boolean =>
    part === change.part && (slot === change.slot || slot === undefined || change.slot === undefined)
  changes.value = [...changes.value.filter((one) => !isReplaced(one)), change]
}
const tryOut = (): Promise<void> =>
  score(
    (agreed) => client.call('whatIf.score', { ...subject.value, agreed }),
    (result) => (variant.value = result),
  )
const start = (): Promise<void> =>
  score(
    (agreed) =>
      client.call('whatIf.start', { ...subject.value, agreed, workers: workers.value ?? undefined }),
    ({ run }) => router.push(runLink(run)),
  )
const join = (): Promise<void> =>
  attempt(async () => {
    isAdded.value = true
    try {
      if (props.details.status === 'running') await client.call('run.pause', { run: props.details.run })
      await client.call('whatIf.add', subject.value)
    } catch (error) {
      isAdded.value = false
      throw error
    }
    ElMessage.success('It joins the next generation, when the run goes on.')
  })
</script>

<template>
  <PanelBox title="What if">
    <div class="stack">
      <ChangeForm
        v-if="part !== undefined"
        :key="`${part} ${place}`"
        :view="individual.view"
        :part="part"
        :place="place"
        :changes="changes"
        @add="add"
      />
      <p v-else class="muted">
        Select {{ individual.view.genes ? 'a gene to change' : 'a node to change or remove' }}. The saved
        individual stays as it is.
      </p>
      <ul v-if="changes.length > 0" aria-label="Changes">
        <li v-for="(change, index) in changes" :key="index" class="row">
          <code class="clipped"
            >{{ change.slot === undefined ? 'remove ' : '' }}{{ nameOfPart(individual.view, change)
            }}{{ change.slot === undefined ? '' : ` = ${change.value}` }}</code
          >
          <IconButton
            :icon="X"
            label="Take this change back"
            @click="changes = changes.filter((one) => one !== change)"
          />
        </li>
      </ul>
      <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
      <ElButton type="primary" :disabled="!isReady && !isScoring" @click="isScoring ? cancel() : tryOut()">{{
        isScoring ? 'Cancel' : 'Score it'
      }}</ElButton>
      <div v-if="variant" class="stack" role="status" aria-label="Its score">
        <FitnessChange
          :objectives="individual.objectives"
          :before="variant.brokenRules.length > 0 ? undefined : individual.fitness"
          :after="variant.fitness"
        />
        <IndividualFaults :individual="variant" />
      </div>
      <ElButton :disabled="!isReady || isAdded" @click="join">{{
        details.status === 'running' ? 'Pause the run and add it' : 'Add to this run'
      }}</ElButton>
      <ElButton :disabled="!!error" @click="start">Start a new run from it</ElButton>
    </div>
  </PanelBox>
</template>

<style scoped>
li {
  justify-content: space-between;
}

.stack > .el-button {
  margin: 0;
}
</style>
