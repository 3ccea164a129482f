<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import KindForm from './forms/KindForm.vue'
import { useEditor } from './useEditor.ts'
import { useFeedback } from './useFeedback.ts'

const editor = useEditor()
const feedback = useFeedback()
</script>

<template>
  <PanelBox title="How a design is shown">
    <div class="stack">
      <p class="muted">
        The preview appears in the samples, and in a run's gallery, lineage and exports. It has no bearing on
        the search.
      </p>
      <KindForm
        :model-value="editor.project.preview"
        label="Show as"
        none="Whatever suits the project"
        :schema="feedback.schemas?.preview ?? {}"
        :path="['preview']"
        @update:model-value="editor.set(['preview'], $event)"
      />
    </div>
  </PanelBox>
</template>
