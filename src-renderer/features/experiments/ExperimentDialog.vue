<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { ElButton, ElDialog, ElOption, ElSelect } from 'element-plus'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { experimentLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { variantCount, type VariableSetting } from '#shared/subjects/experiments.ts'
import { counted } from '#shared/numbers.ts'
import { titleOf } from '../design/forms/schemas.ts'
import { useConsent } from '../run/useConsent.ts'
import { useWorkers } from '../run/useWorkers.ts'
import FactorRow from './FactorRow.vue'

const UNITS = ['evaluations', 'generations', 'seconds'] as const
const SETTLING_MILLISECONDS = 150

/** Without `source`, the project is read from its file. */
const props = defineProps<{ file: string; source?: string }>()
const emit = defineEmits<{ close: [] }>()
const client = useClient()
const router = useRouter()
const consent = useConsent()
const workers = useWorkers()

const rows = ref<{ setting: VariableSetting; values: (string | number | boolean)[] }[]>([])
// An empty number field gives an empty text.
const seeds = ref<number | ''>(10)
const firstSeed = ref<number | ''>('')
const amount = ref<number | ''>('')
const unit = ref<(typeof UNITS)[number]>('evaluations')
const name = ref('')
const isStarting = ref(false)

const isWhole = (value: number | '', least: number): boolean =>
  Number.isSafeInteger(value) && Number(value) >= least
const mistake = computed(() => {
  if (!isWhole(seeds.value, 1)) return 'The number of seeds must be a whole number of 1 or more.'
  if (firstSeed.value !== '' && !isWhole(firstSeed.value, 0))
    return 'The first seed must be a whole number of 0 or more.'
  return amount.value !== '' && !isWhole(amount.value, 1)
    ? 'The budget must be a whole number of 1 or more.'
    : undefined
})
const factors = computed(() =>
  rows.value.map(({ setting, values }) => ({ path: setting.path, values: [...values] })),
)
const design = computed(() => ({
  file: props.file,
  source: props.source,
  factors: factors.value,
  ...(!mistake.value && {
    seeds: Number(seeds.value),
    firstSeed: firstSeed.value === '' ? undefined : firstSeed.value,
    budget: amount.value === '' ? undefined : { [unit.value]: amount.value },
  }),
}))
const settled = refDebounced(design, SETTLING_MILLISECONDS)
const { data: preview, error } = useQuery('experiment.preview', () => settled.value, { smooth: true })

const unused = computed(() =>
  preview.value?.settings.filter(({ path }) => !rows.value.some(({ setting }) => setting.path === path)),
)
const canStart = computed(
  () => !mistake.value && preview.value?.problems.every(({ severity }) => severity !== 'error'),
)
const size = computed(() => {
  const [variants, each] = [variantCount(factors.value), Number(seeds.value)]
  return `${counted(variants, 'variant')} × ${counted(each, 'seed')} = ${counted(variants * each, 'run')}`
})

function vary(path: string): void {
  const setting = unused.value?.find((other) => other.path === path)
  if (setting) rows.value.push({ setting, values: setting.value === null ? [] : [setting.value as string] })
}

function spend(evaluations: number): void {
  ;[amount.value, unit.value] = [evaluations, 'evaluations']
}

async function start(): Promise<void> {
  isStarting.value = true
  await attempt(async () => {
    const input = { ...design.value, name: name.value, workers: workers.value ?? undefined }
    const started = await consent.guard((agreed) => client.call('experiment.create', { ...input, agreed }))
    if (!started) return
    emit('close')
    await router.push(experimentLink(started.experiment))
  })
  isStarting.value = false
}
</script>

<template>
  <ElDialog
    model-value
    title="New experiment"
    width="760px"
    top="6vh"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <PendingState v-if="!preview" :error="error" />
    <div v-else class="stack">
      <p class="muted">
        Every combination of the values is run with the same seeds, and the results are compared.
      </p>
      <div v-if="rows.length > 0" class="factors">
        <FactorRow
          v-for="(row, index) in rows"
          :key="row.setting.path"
          v-model="row.values"
          :setting="row.setting"
          @remove="rows.splice(index, 1)"
        />
      </div>
      <ElSelect
        class="adder"
        filterable
        default-first-option
        aria-label="Vary a setting"
        :placeholder="rows.length > 0 ? 'Vary another setting…' : 'Vary a setting…'"
        :model-value="undefined"
        @change="vary"
      >
        <ElOption v-for="{ path, label } in unused" :key="path" :value="path" :label="titleOf(label)" />
      </ElSelect>
      <div class="fields">
        <label>Seeds <input v-model="seeds" class="input" type="number" min="1" /></label>
        <label
          >First seed
          <input
            v-model="firstSeed"
            class="input"
            type="number"
            min="0"
            :placeholder="String(preview.firstSeed)"
        /></label>
        <label
          >Budget of each run
          <input v-model="amount" class="input" type="number" min="1" placeholder="The project's"
        /></label>
        <select v-model="unit" class="input" aria-label="Unit of the budget">
          <option v-for="option in UNITS" :key="option">{{ option }}</option>
        </select>
        <label>Name <input v-model="name" class="input" placeholder="Optional" autocomplete="off" /></label>
      </div>
      <NoticeBar v-if="mistake" tone="error">{{ mistake }}</NoticeBar>
      <NoticeBar v-for="{ severity, message, budget } in preview.problems" :key="message" :tone="severity">
        {{ message }}
        <button v-if="budget" type="button" class="plain link" @click="spend(budget.evaluations)">
          Give each {{ counted(budget.evaluations, 'evaluation') }}
        </button>
      </NoticeBar>
    </div>
    <template #footer>
      <div class="row">
        <p class="size" role="status" aria-label="Size of the experiment">
          {{ mistake || !preview ? '' : size }}
        </p>
        <ElButton @click="emit('close')">Cancel</ElButton>
        <ElButton type="primary" :disabled="!canStart" :loading="isStarting" @click="start">Start</ElButton>
      </div>
    </template>
  </ElDialog>
</template>

<style scoped>
.factors {
  display: grid;
  gap: var(--space-2);
}

.adder {
  width: 260px;
}

/* The box around it shows the focus. */
.stack :deep(:is(.el-select__input, .el-input-tag__input)) {
  outline: none;
}

.fields {
  display: grid;
  grid-template-columns: 76px 96px 140px 124px 1fr;
  align-items: end;
  gap: var(--space-2);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}

.fields label {
  display: grid;
  gap: var(--space-1);
}

.size {
  flex: 1;
  font-weight: 550;
  text-align: left;
}
</style>
