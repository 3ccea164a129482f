<script setup lang="ts">
import { ArrowRight, Repeat } from '@lucide/vue'
import { computed } from 'vue'
import { isHuman } from '#shared/subjects/byEye.ts'
import type { Survey } from '#shared/subjects/drafts.ts'
import { fieldsOf, listOf, type Fields } from '#shared/editing/document.ts'
import { counted, formatCount, formatNumber } from '#shared/numbers.ts'

const props = defineProps<{ settings: NonNullable<Survey['settings']>; project: Fields }>()
const kinds = (choice: unknown): string =>
  [choice]
    .flat()
    .map((one) => fieldsOf(one).kind)
    .join(', ')
const percent = (share: unknown): string => `${formatNumber(100 * Number(share))}%`

function speciesStages({ species, kill }: Fields): string[][] {
  return [
    ['Speciate', species ? `about ${formatCount(Number(species))} species` : 'at a fixed threshold'],
    ['Select', `best ${percent(1 - Number(kill))} of each`],
  ]
}

function networkStages({ crossoverRate, mutateWeights, addConnection, addNode }: Fields): string[][] {
  return [
    ...(crossoverRate ? [['Cross', `${percent(crossoverRate)} of children`]] : []),
    ['Mutate', `weights of ${percent(mutateWeights)}`],
    ...(addConnection || addNode
      ? [['Grow', `a link in ${percent(addConnection)}, a node in ${percent(addNode)}`]]
      : []),
  ]
}

/** Read from whichever settings the algorithm has, so that a new one needs nothing added here. */
const stages = computed(() => {
  const { algorithm, selection, crossover, mutation, operators, mu, population, width, elites } =
    props.settings.search
  const { evaluator, rules, objectives } = props.project
  const islandCount = Number(fieldsOf(props.settings.search.islands).count ?? 1)
  const size = mu ?? population ?? width
  const { search } = props.settings
  const { reorder, localSearch } = search
  const varying = mutation
    ? [
        ...(crossover ? [['Cross', kinds(crossover)]] : []),
        ...(reorder ? [['Reorder', `${percent(reorder)} of children`]] : []),
        ['Mutate', kinds(mutation)],
      ]
    : [
        [
          'Vary',
          operators
            ? counted(Object.values(fieldsOf(operators)).filter(Boolean).length, 'operator')
            : algorithm,
        ],
      ]
  return [
    ...(selection ? [['Select', kinds(selection)]] : []),
    ...('kill' in search ? speciesStages(search) : []),
    ...('addNode' in search ? networkStages(search) : varying),
    ...(localSearch && kinds(localSearch) !== 'none' ? [['Tune', kinds(localSearch)]] : []),
    ...(listOf(rules).length > 0 ? [['Check', counted(listOf(rules).length, 'rule')]] : []),
    isHuman(evaluator)
      ? ['Choose', 'by eye']
      : [
          'Score',
          evaluator
            ? kinds(fieldsOf(evaluator).task ?? evaluator)
            : counted(listOf(objectives).length, 'formula'),
        ],
    [
      'Keep',
      search.axes
        ? 'the best of each cell'
        : `${size ? formatCount(Number(size)) : 'the new ones'}${elites && !mu ? `, ${counted(Number(elites), 'elite')}${'kill' in search ? ' a species' : ''}` : ''}`,
    ],
    ...(islandCount > 1 ? [['Migrate', counted(islandCount, 'island')]] : []),
  ]
})
const until = computed(() =>
  Object.entries(props.settings.stop)
    .map(([rule, limit]) =>
      rule === 'target'
        ? `a score of ${[limit].flat().join(' and ')}`
        : `${formatCount(Number(limit))} ${rule === 'stagnation' ? 'generations without gain' : rule}`,
    )
    .join(' or '),
)
</script>

<template>
  <ol>
    <li v-for="([title, detail], index) in stages" :key="index" class="row">
      <ArrowRight v-if="index > 0" :size="14" aria-hidden="true" />
      <div class="stage">
        <strong>{{ title }}</strong> <span class="muted small">{{ detail }}</span>
      </div>
    </li>
  </ol>
  <p class="row muted small loop">
    <Repeat :size="14" aria-hidden="true" /> Again, until {{ until || 'you stop' }}
  </p>
</template>

<style scoped>
ol {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: var(--space-1);
  margin: 0;
  padding: 0;
}

li {
  flex: auto;
  /* A last stage that wraps should not fill a row alone. */
  max-width: max(50%, 220px);
  gap: var(--space-1);
}

.stage {
  display: grid;
  flex: 1;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius-small);
  background: var(--sunken);
  text-align: center;
}

.loop {
  justify-content: center;
  margin: 0 var(--space-5);
  padding: var(--space-1);
  border: 1.5px solid var(--border-strong);
  border-top: 0;
  border-radius: 0 0 var(--radius) var(--radius);
}
</style>
