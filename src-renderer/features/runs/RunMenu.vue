<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import { ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { offerCommands } from '#renderer/ui/commands.ts'
import IconButton from '#renderer/ui/IconButton.vue'
import type { RunSummary } from '#shared/subjects/runs.ts'
import { RUN_FILE_ENDING, type ExportKind } from '#shared/subjects/savedRuns.ts'
import ForkDialog from './ForkDialog.vue'
import LabelDialog from './LabelDialog.vue'
import PruneDialog from './PruneDialog.vue'
import { useRunActions } from './useRunActions.ts'

interface Item {
  label: string
  act(): unknown
  isDisabled?: boolean
  isDivided?: boolean
}

/** From a row half way down, the menu fits neither above nor below. */
const KEEP_IN_SIGHT = {
  modifiers: [{ name: 'preventOverflow', options: { altAxis: true, tether: false, padding: 8 } }],
}

/** `isSubject` is for the run whose screen this is, rather than one of a list. */
const props = defineProps<{ run: RunSummary; isSubject?: boolean }>()
const emit = defineEmits<{ changed: []; deleted: [] }>()
const { remove, runAgain, exportAs } = useRunActions()
const root = useTemplateRef('root')
const dialog = ref<'label' | 'fork' | 'prune'>()
// The item that opened a dialog is gone when it closes, and cannot take the focus back.
watch(dialog, (open) => open || setTimeout(() => root.value?.querySelector('button')?.focus()))

const tables = (what: ExportKind, words: string): Item[] =>
  ['CSV', 'JSON'].map((format) => ({
    label: `Export ${words} as ${format}…`,
    act: () => exportAs(props.run, what, `.${format.toLowerCase()}`),
  }))

const items = computed((): Item[] => {
  const { run, seed, status } = props.run
  const [isRunning, isQueued] = [status === 'running', status === 'queued']
  return [
    { label: 'Name, tags and note…', act: () => (dialog.value = 'label') },
    { label: 'Run again with a new seed', act: () => runAgain(run), isDivided: true },
    { label: 'Run again with the same seed', act: () => runAgain(run, seed) },
    { label: 'Fork…', act: () => (dialog.value = 'fork'), isDisabled: isQueued },
    { label: 'Export run…', act: () => exportAs(props.run, 'run', RUN_FILE_ENDING), isDivided: true },
    ...tables('individuals', 'individuals'),
    ...tables('generations', 'generation figures'),
    {
      label: 'Prune…',
      act: () => (dialog.value = 'prune'),
      isDivided: true,
      isDisabled: isRunning || isQueued || props.run.isByEye,
    },
    {
      label: isRunning ? 'Delete (pause it first)' : 'Delete',
      act: () => remove([run], () => emit('deleted')),
      isDisabled: isRunning,
    },
  ]
})
if (props.isSubject) offerCommands(() => items.value.filter(({ isDisabled }) => !isDisabled))
</script>

<template>
  <span ref="root" class="menu">
    <ElDropdown
      trigger="click"
      placement="bottom-end"
      :persistent="false"
      :popper-options="KEEP_IN_SIGHT"
      @command="(item: Item) => item.act()"
    >
      <IconButton :icon="Ellipsis" :label="`Actions for run ${run.run}`" />
      <template #dropdown>
        <ElDropdownMenu>
          <ElDropdownItem
            v-for="item in items"
            :key="item.label"
            :command="item"
            :disabled="item.isDisabled"
            :divided="item.isDivided"
            >{{ item.label }}</ElDropdownItem
          >
        </ElDropdownMenu>
      </template>
    </ElDropdown>
    <LabelDialog
      v-if="dialog === 'label'"
      :runs="[run]"
      @changed="emit('changed')"
      @close="dialog = undefined"
    />
    <ForkDialog v-else-if="dialog === 'fork'" :run="run" @close="dialog = undefined" />
    <PruneDialog
      v-else-if="dialog === 'prune'"
      :run="run.run"
      @changed="emit('changed')"
      @close="dialog = undefined"
    />
  </span>
</template>

<style scoped>
.menu {
  display: inline-flex;
  vertical-align: middle;
}
</style>
