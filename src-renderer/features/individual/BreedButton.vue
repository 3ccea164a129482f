<script setup lang="ts">
import { Sprout } from '@lucide/vue'
import { ElButton, ElMessage } from 'element-plus'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { runLink } from '#renderer/links.ts'
import type { Brood, Change } from '#shared/subjects/lineage.ts'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import { useConsent } from '../run/useConsent.ts'
import { useWorkers } from '../run/useWorkers.ts'
import ActionDialog from '../runs/ActionDialog.vue'

const props = defineProps<{ details: RunDetails; id: number; changes: Change[]; disabled?: boolean }>()
const [client, router, workers, consent] = [useClient(), useRouter(), useWorkers(), useConsent()]
const [isOpen, isNewRun, isMutated] = [ref(false), ref(true), ref(true)]
const isRunning = computed(() => props.details.status === 'running')
const isOver = computed(() => props.details.reason === 'target')

async function breed(): Promise<void> {
  const { run } = props.details
  const brood: Brood = isMutated.value ? 'mutants' : 'copies'
  const ancestor = { run, id: props.id, changes: props.changes, brood }
  if (isNewRun.value) {
    const started = await consent.guard((agreed) =>
      client.call('whatIf.start', { ...ancestor, agreed, workers: workers.value ?? undefined }),
    )
    if (started) await router.push(runLink(started.run))
    return
  }
  if (isRunning.value) await client.call('run.pause', { run })
  await client.call('whatIf.add', ancestor)
  ElMessage.success(`Its ${brood} are the next generation, when the run goes on.`)
  await router.push(runLink(run))
}
</script>

<template>
  <ElButton class="breed" :icon="Sprout" :disabled="disabled" @click="isOpen = true"
    ><slot>Breed from it…</slot></ElButton
  >
  <ActionDialog
    v-if="isOpen"
    :title="`Breed from individual ${id}${changes.length > 0 ? `, with ${counted(changes.length, 'change')}` : ''}`"
    :verb="isNewRun ? 'Start the run' : isRunning ? 'Pause the run and make it' : 'Make the generation'"
    :act="breed"
    @close="isOpen = false"
  >
    <div class="stack" role="radiogroup" aria-label="Where">
      <label class="choice">
        <input v-model="isNewRun" type="radio" name="where" :value="true" />
        Start a new population from this one
        <span class="muted small">In a new run with the same project. This run stays as it is.</span>
      </label>
      <label class="choice">
        <input
          v-model="isNewRun"
          type="radio"
          name="where"
          :value="false"
          :disabled="isOver || details.isByEye"
        />
        Make the next generation from this one
        <span class="muted small">{{
          details.isByEye
            ? 'In a run bred by eye, choose it in its gallery instead.'
            : isOver
              ? `Run ${details.run} has reached its target, so it has no next generation.`
              : `It replaces the population of run ${details.run}, whose history is kept.`
        }}</span>
      </label>
    </div>
    <label class="choice mutated">
      <input v-model="isMutated" type="checkbox" />
      Mutate the copies
      <span class="muted small">{{
        isMutated ? 'All but one, which stays exactly as it is.' : 'They are all exactly alike.'
      }}</span>
    </label>
  </ActionDialog>
</template>

<style scoped>
.breed {
  margin: 0;
}

.stack label.choice {
  grid-template-columns: auto 1fr;
  gap: 0 var(--space-2);
  align-items: center;
}

.choice > span {
  grid-column: 2;
}

.mutated {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
