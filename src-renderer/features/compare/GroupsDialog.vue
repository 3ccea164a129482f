<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { ElButton, ElDialog, ElSelect } from 'element-plus'
import { computed, ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { formatFitness } from '#shared/numbers.ts'
import type { Group } from './groups.ts'

const props = defineProps<{ groups: Group[] }>()
const emit = defineEmits<{ close: []; confirm: [groups: Group[]] }>()
const lettered = (place: number): Group => ({
  name: place < 26 ? String.fromCharCode(65 + place) : `Group ${place + 1}`,
  runs: [],
})
const edited = ref<Group[]>(
  props.groups.length > 0
    ? props.groups.map(({ name, runs }) => ({ name, runs: [...runs] }))
    : [0, 1].map(lettered),
)
const search = ref('')
const { data: runs, error } = useQuery('runs.list', () => ({ search: search.value, limit: 200 }), {
  smooth: true,
})

const filled = computed(() =>
  edited.value.filter(({ runs }) => runs.length > 0).map(({ name, runs }) => ({ name: name.trim(), runs })),
)
const fault = computed(() => {
  const names = filled.value.map(({ name }) => name)
  if (names.includes('')) return 'Every group needs a name.'
  return new Set(names).size < names.length ? 'Two groups have the same name.' : undefined
})
const optionsFor = (group: Group) =>
  (runs.value?.rows ?? []).map(({ run, name, objectives, bestFitness }) => ({
    value: run,
    label: `${run}: ${name}${bestFitness ? ` (${formatFitness(objectives, bestFitness)})` : ''}`,
    disabled: edited.value.some((other) => other !== group && other.runs.includes(run)),
  }))
</script>

<template>
  <ElDialog
    model-value
    title="Runs to compare"
    width="min(760px, 94vw)"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack">
      <p class="muted">
        A group is the runs of one setting, with different seeds. Type to search by name, tag or number.
      </p>
      <div v-for="(group, place) in edited" :key="place" class="row">
        <input v-model="group.name" class="input name" :aria-label="`Name of group ${place + 1}`" />
        <ElSelect
          v-model="group.runs"
          multiple
          filterable
          :filter-method="(typed: string) => (search = typed)"
          :options="optionsFor(group)"
          placeholder="Choose runs"
          :aria-label="`Runs of group ${place + 1}`"
        >
          <template #label="{ value }">{{ value }}</template>
        </ElSelect>
        <IconButton
          :icon="X"
          :label="`Remove group ${place + 1}`"
          :disabled="edited.length === 1"
          @click="edited.splice(place, 1)"
        />
      </div>
      <div>
        <ElButton size="small" :icon="Plus" @click="edited.push(lettered(edited.length))"
          >Add a group</ElButton
        >
      </div>
      <NoticeBar v-if="fault ?? error" tone="error">{{ fault ?? error }}</NoticeBar>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="filled.length === 0 || !!fault" @click="emit('confirm', filled)"
        >Compare</ElButton
      >
    </template>
  </ElDialog>
</template>

<style scoped>
.name {
  flex: none;
  width: 170px;
}
</style>
