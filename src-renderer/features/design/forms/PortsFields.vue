<script setup lang="ts">
import { textOf } from '#shared/editing/document.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'
import FormField from './FormField.vue'
import PortsInput from './PortsInput.vue'
import { titleOf } from './schemas.ts'

const editor = useEditor()
const feedback = useFeedback()
const SIDES = ['inputs', 'outputs'] as const
const pathOf = (side: string): string[] => ['representation', side]
</script>

<template>
  <FormField
    v-for="side in SIDES"
    :key="side"
    v-slot="{ id }"
    :label="titleOf(side)"
    :path="pathOf(side)"
    :can-reset="editor.at(pathOf(side)) !== undefined"
    @reset="editor.set(pathOf(side), undefined)"
  >
    <p v-if="feedback.survey?.ports?.areGiven && editor.at(pathOf(side)) === undefined" class="row">
      <output :id="id" class="clipped">{{ feedback.survey.ports[side].join(', ') }}</output>
      <button class="plain link small" @click="feedback.reveal({ path: ['evaluator'] })">
        From the {{ textOf(editor.at(['evaluator', 'kind'])) }}
      </button>
    </p>
    <PortsInput
      v-else
      :id="id"
      :model-value="editor.at(pathOf(side))"
      @update:model-value="editor.set(pathOf(side), $event)"
    />
  </FormField>
</template>

<style scoped>
.link {
  flex: none;
}
</style>
