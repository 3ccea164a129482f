<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { runLink } from '#renderer/links.ts'
import { formatCount } from '#shared/numbers.ts'
import type { RunSummary } from '#shared/subjects/runs.ts'
import ActionDialog from './ActionDialog.vue'

/** It opens the fork once that is made. */
const props = defineProps<{ run: RunSummary; generation?: number }>()
const emit = defineEmits<{ close: [] }>()
const [client, router] = [useClient(), useRouter()]
const { data: details } = useQuery('run.get', () => ({ run: props.run.run }))

const earliest = computed(() => details.value?.prunedBefore ?? 0)
const at = ref(props.generation ?? props.run.generations)
const name = ref('')
const seed = ref<number | ''>('')

async function fork(): Promise<void> {
  const made = await client.call('run.fork', {
    run: props.run.run,
    generation: at.value,
    name: name.value.trim() || undefined,
    seed: seed.value === '' ? undefined : seed.value,
  })
  emit('close')
  await router.push(runLink(made.run))
}
</script>

<template>
  <ActionDialog :title="`Fork run ${run.run}`" verb="Fork" :act="fork" @close="emit('close')">
    <p class="muted">
      The fork is a new, paused run with this one's history up to a generation. From there it takes its own
      course, and you can change its settings first. This run stays as it is.
    </p>
    <div class="pair">
      <label
        >Generation
        <input v-model="at" class="input" type="number" required :min="earliest" :max="run.generations"
      /></label>
      <label
        >Fork seed
        <input
          v-model="seed"
          class="input"
          type="number"
          min="0"
          :max="Number.MAX_SAFE_INTEGER"
          placeholder="A new one"
      /></label>
    </div>
    <p class="muted small">
      {{ earliest < run.generations ? `Any generation from ${formatCount(earliest)} to` : 'Only generation' }}
      {{ formatCount(run.generations) }}.
      {{ earliest > 0 ? 'Earlier ones are pruned.' : '' }}
    </p>
    <label
      >Name <input v-model="name" class="input" maxlength="500" :placeholder="`${run.name}, fork at ${at}`"
    /></label>
  </ActionDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}
</style>
