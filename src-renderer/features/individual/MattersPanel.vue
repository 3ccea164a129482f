<script setup lang="ts">
import { ElButton, ElSelect } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { Knockout } from '#shared/subjects/lineage.ts'
import { counted, formatNumber } from '#shared/numbers.ts'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import { useWorkers } from '../run/useWorkers.ts'
import { nameOfPart } from './nameOfPart.ts'
import { useScoring } from './useScoring.ts'

const MOST_LISTED = 200

const props = defineProps<{ run: number; individual: IndividualDetails }>()
const emit = defineEmits<{ pick: [part: number, slot?: number] }>()
const knockouts = defineModel<Knockout[]>()
const objective = defineModel<number>('objective', { required: true })
const [client, workers] = [useClient(), useWorkers()]
const { isScoring, score, cancel } = useScoring()
const subject = (): { run: number; id: number } => ({ run: props.run, id: props.individual.id })
const isSound = computed(() => props.individual.failure === null && props.individual.brokenRules.length === 0)
const { data: cost, error } = useQuery('knockouts.cost', () =>
  isSound.value && !knockouts.value ? subject() : undefined,
)

const lossOf = ({ losses }: Knockout): number => losses?.[objective.value] ?? Infinity
const ranked = computed(() =>
  [...(knockouts.value ?? [])].sort((first, second) => lossOf(second) - lossOf(first) || 0),
)
const begin = (): Promise<void> =>
  score(
    (agreed) => client.call('knockouts.score', { ...subject(), agreed, workers: workers.value ?? undefined }),
    (result) => (knockouts.value = result),
  )
</script>

<template>
  <PanelBox title="What matters">
    <div v-if="knockouts" class="stack">
      <ElSelect
        v-if="individual.objectives.length > 1"
        v-model="objective"
        aria-label="Objective"
        :options="individual.objectives.map(({ name }, value) => ({ label: name, value }))"
      />
      <p class="muted">
        How much worse each change makes {{ individual.objectives[objective].name
        }}{{ ranked.length > MOST_LISTED ? `, for the first ${MOST_LISTED}` : '' }}:
      </p>
      <ul>
        <li v-for="(knockout, index) in ranked.slice(0, MOST_LISTED)" :key="index" class="row">
          <button
            class="plain clipped"
            :title="knockout.action"
            @click="emit('pick', knockout.part, individual.view.network && knockout.slot)"
          >
            <code>{{ nameOfPart(individual.view, knockout) }}</code>
            <span class="muted small">{{ knockout.action }}</span>
          </button>
          <strong>{{ knockout.losses ? formatNumber(lossOf(knockout)) : 'fails' }}</strong>
        </li>
      </ul>
    </div>
    <p v-else-if="!isSound" class="muted">
      This individual has no fitness to lose: it failed, or breaks a rule.
    </p>
    <PendingState v-else-if="cost === undefined" :error="error" />
    <div v-else class="stack">
      <p>
        {{
          individual.view.genes
            ? 'Resets each value (a number to the middle of its range)'
            : individual.view.grid
              ? 'Bypasses each active node (a parameter goes to 0)'
              : individual.view.network
                ? 'Removes each active hidden node, and disables each active link,'
                : 'Knocks out each node'
        }}
        in turn, and colours it by the fitness lost. This takes
        <strong>{{ counted(cost, 'evaluation') }}</strong>, which the run does not count. Designs that it has
        already scored are free.
      </p>
      <ElButton type="primary" @click="isScoring ? cancel() : begin()">{{
        isScoring ? 'Cancel' : 'Find out'
      }}</ElButton>
      <p v-if="isScoring" class="muted" role="status">Evaluating…</p>
    </div>
  </PanelBox>
</template>

<style scoped>
code {
  margin-right: var(--space-1);
}

li {
  justify-content: space-between;
  min-height: 24px;
}
</style>
