<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { individualLink } from '#renderer/links.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import { attempt } from '#renderer/ui/feedback.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import { counted, formatCount, formatNumber } from '#shared/numbers.ts'
import type { IndividualDetails } from '#shared/subjects/runs.ts'

const props = defineProps<{ run: number; individual: IndividualDetails }>()
const otherMeasures = computed(() =>
  Object.entries(props.individual.measures).filter(
    ([name]) =>
      !props.individual.objectives.some((objective) => objective.name === name && !objective.formula),
  ),
)
const client = useClient()
const note = ref(props.individual.note)
watch(note, (text) =>
  attempt(() => client.call('individual.note', { run: props.run, id: props.individual.id, note: text })),
)
</script>

<template>
  <PanelBox title="Record">
    <dl class="facts">
      <template v-for="({ name }, index) in individual.objectives" :key="name">
        <dt>{{ name }}</dt>
        <dd :title="String(individual.fitness[index])">
          <strong>{{ formatNumber(individual.fitness[index]) }}</strong>
        </dd>
      </template>
      <template v-for="[name, value] in otherMeasures" :key="name">
        <dt>{{ name }}</dt>
        <dd>{{ formatNumber(value) }}</dd>
      </template>
      <dt>Generation</dt>
      <dd>{{ formatCount(individual.generation) }}</dd>
      <dt>Age</dt>
      <dd>{{ counted(individual.age, 'generation') }}</dd>
      <dt>Size</dt>
      <dd>{{ formatCount(individual.size) }}</dd>
      <dt>Operator</dt>
      <dd>
        <span v-for="step in individual.operator.split(/(?=\+)/)" :key="step" class="step">{{ step }}</span>
      </dd>
      <dt>Parents</dt>
      <dd>
        <template v-for="(parent, index) in individual.parents" :key="parent">
          {{ index > 0 ? ', ' : ''
          }}<RouterLink :to="individualLink(run, parent)" :aria-label="`Parent ${parent}`">{{
            parent
          }}</RouterLink>
        </template>
        <template v-if="individual.parents.length === 0">None</template>
      </dd>
    </dl>
    <template v-if="individual.rules.length > 0"
      ><h3>Rules</h3>
      <p v-for="{ rule, violation } in individual.rules" :key="rule">
        <code>{{ rule }}</code>
        <span class="muted">{{
          violation === null ? 'not checked' : violation > 0 ? `broken by ${formatNumber(violation)}` : 'met'
        }}</span>
      </p></template
    >
    <textarea v-model="note" class="input prose" rows="2" aria-label="Note" placeholder="Your note" />
    <template v-if="individual.output">
      <h3>Output</h3>
      <CodeBlock boxed :text="individual.output" label="Output" />
    </template>
    <template v-if="individual.errorOutput">
      <h3>Error output</h3>
      <CodeBlock boxed :text="individual.errorOutput" label="Error output" />
    </template>
  </PanelBox>
</template>

<style scoped>
code {
  margin-right: var(--space-2);
}

.step {
  display: inline-block;
}

textarea {
  margin-top: var(--space-2);
}

h3 {
  margin: var(--space-3) 0 var(--space-1);
}
</style>
