<script setup lang="ts">
import { ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import type { RunSummary } from '#shared/subjects/runs.ts'
import { labelsSchema, tagsIn } from '#shared/subjects/savedRuns.ts'
import ActionDialog from './ActionDialog.vue'
import { runsInWords } from './useRunActions.ts'

/** Of several runs, only the tags can be changed, and those that only some have stay as they are. */
const props = defineProps<{ runs: RunSummary[] }>()
const emit = defineEmits<{ close: []; changed: [] }>()
const client = useClient()

const [first] = props.runs
const numbers = props.runs.map(({ run }) => run)
const isOne = numbers.length === 1
const shared = first.tags.filter((tag) => props.runs.every(({ tags }) => tags.includes(tag)))
const [name, note, tags] = [first.name, first.note, shared.join(', ')].map((text) => ref(text))

async function save(): Promise<void> {
  const tag = tagsIn(tags.value)
  const { data, error } = labelsSchema.safeParse({
    tag,
    untag: shared.filter((old) => !tag.includes(old)),
    name: name.value === first.name ? undefined : name.value,
    note: note.value === first.note ? undefined : note.value,
  })
  if (error) throw new Error(error.issues[0].message)
  await client.call('runs.label', { runs: numbers, ...data })
  emit('changed')
}
</script>

<template>
  <ActionDialog
    :title="`${isOne ? 'Describe' : 'Tag'} ${runsInWords(numbers)}`"
    verb="Save"
    :act="save"
    @close="emit('close')"
  >
    <label v-if="isOne">Name <input v-model="name" class="input" /></label>
    <label
      >Tags <input v-model="tags" class="input" placeholder="With commas between: baseline, for the paper"
    /></label>
    <label v-if="isOne">Note <textarea v-model="note" class="input prose" rows="4" /></label>
    <p v-else class="muted small">
      These are the tags of them all. Any that only some have stay as they are.
    </p>
  </ActionDialog>
</template>
