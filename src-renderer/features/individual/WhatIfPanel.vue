<script setup lang="ts">
import { X } from '@lucide/vue'
import { ElButton, ElMessage } from 'element-plus'
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { runLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { GenomeView, NetworkView } from '#shared/views/genomeView.ts'
import type { Change, Variant } from '#shared/subjects/lineage.ts'
import { describeChanges, withChange, withoutChange } from '#shared/views/networkChanges.ts'
import type { IndividualDetails, RunDetails } from '#shared/subjects/runs.ts'
import { useWorkers } from '../run/useWorkers.ts'
import BreedButton from './BreedButton.vue'
import ChangeForm from './ChangeForm.vue'
import FitnessChange from './FitnessChange.vue'
import IndividualFaults from './IndividualFaults.vue'
import { nameOfPart } from './nameOfPart.ts'
import NetworkChangeForm from './network/NetworkChangeForm.vue'
import PartPicker from './network/PartPicker.vue'
import { useScoring } from './useScoring.ts'

const props = defineProps<{
  details: RunDetails
  individual: IndividualDetails
  part?: number
  place?: number
  /** A network with the changes so far, which `part` and `place` are then of. */
  edited?: NetworkView
  /** The individual after the changes, unless they have an error. */
  changed?: GenomeView
  error?: string
}>()
const emit = defineEmits<{ pick: [node: number | undefined, slot?: number] }>()
const changes = defineModel<Change[]>({ required: true })
/** The changed design, once it is scored. */
const variant = defineModel<Variant>('variant')
const [client, router, workers] = [useClient(), useRouter(), useWorkers()]
const { isScoring, score, cancel } = useScoring()
const subject = computed(() => ({ run: props.details.run, id: props.individual.id, changes: changes.value }))
const isReady = computed(() => changes.value.length > 0 && !props.error)
const isOver = computed(() => props.details.reason === 'target')
const isAdded = ref(false)
watch(changes, () => {
  isAdded.value = false
  cancel()
  variant.value = undefined
})

/** In a grid, a node's function says what other values it has. They stay on show while a half-typed one is an error. */
const lastChanged = shallowRef<GenomeView>()
watchEffect(() => (lastChanged.value = props.changed ?? (props.error ? lastChanged.value : undefined)))
const view = computed(() => (props.individual.view.grid && lastChanged.value) || props.individual.view)
/** Whether the other changes to its part stand or fall with it. */
const isDecisive = ({ part, slot }: Change): boolean =>
  slot === undefined || (slot === 0 && view.value.grid?.[part].role === 'node')

const network = computed(() => props.individual.view.network)
const picked = computed(() =>
  props.part === undefined ? undefined : { node: props.part, slot: props.place },
)
const descriptions = computed(() =>
  network.value && props.edited
    ? describeChanges(network.value, changes.value, props.edited)
    : changes.value.map((change) => {
        const name = nameOfPart(view.value, change)
        return change.slot === undefined ? `remove ${name}` : `${name} = ${change.value}`
      }),
)

function takeBack(place: number): void {
  const change = changes.value[place]
  changes.value = network.value
    ? withoutChange(network.value, changes.value, place)
    : changes.value.filter((one) => (isDecisive(change) ? one.part !== change.part : one !== change))
}
function add(change: Change): void {
  const isReplaced = ({ part, slot }: Change): boolean =>
    part === change.part && (slot === change.slot || slot === undefined || isDecisive(change))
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
    <template v-if="edited" #tools
      ><PartPicker :network="edited" :part="picked" @pick="(...one) => emit('pick', ...one)"
    /></template>
    <div class="stack">
      <NetworkChangeForm
        v-if="network && edited"
        :original="network"
        :edited="edited"
        :part="picked"
        :changes="changes"
        @add="changes = withChange(changes, $event)"
      />
      <ChangeForm
        v-else-if="part !== undefined"
        :key="`${part} ${place}`"
        :view="view"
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
        <li v-for="(description, index) in descriptions" :key="index" class="row">
          <code class="clipped" :title="description">{{ description }}</code>
          <IconButton :icon="X" label="Take this change back" @click="takeBack(index)" />
        </li>
      </ul>
      <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
      <ElButton
        v-if="!details.isByEye"
        type="primary"
        :disabled="!isReady && !isScoring"
        @click="isScoring ? cancel() : tryOut()"
        >{{ isScoring ? 'Cancel' : 'Score it' }}</ElButton
      >
      <div v-if="variant" class="stack" role="status" aria-label="Its score">
        <FitnessChange
          :objectives="individual.objectives"
          :before="variant.brokenRules.length > 0 ? undefined : individual.fitness"
          :after="variant.fitness"
        />
        <IndividualFaults :individual="variant" />
      </div>
      <ElButton :disabled="!isReady || isAdded || isOver" @click="join">{{
        details.status === 'running' ? 'Pause the run and add it' : 'Add to this run'
      }}</ElButton>
      <p v-if="isOver && isReady" class="muted small">
        Run {{ details.run }} has reached its target, so it has no next generation.
      </p>
      <ElButton :disabled="!!error" @click="start">Start a new run from it</ElButton>
      <BreedButton v-bind="{ details, changes }" :id="individual.id" :disabled="!!error"
        >Breed a population from it…</BreedButton
      >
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
