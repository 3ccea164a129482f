<script setup lang="ts">
import { Plus, WandSparkles } from '@lucide/vue'
import { ElButton } from 'element-plus'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import { namesIn } from '#shared/editing/names.ts'
import PlacedForm from '../forms/PlacedForm.vue'
import RuleList from '../forms/RuleList.vue'
import { useEditor } from '../useEditor.ts'
import ConstraintsExport from './ConstraintsExport.vue'
import { useEntries } from './useEntries.ts'
import { useSchemas } from './useSchemas.ts'

const editor = useEditor()
const entries = useEntries()
const schemas = useSchemas()
</script>

<template>
  <div class="stack">
    <NoticeBar v-if="namesIn(editor.project, 'macros').length === 0" tone="info">
      <div class="stack">
        <p>
          A library describes a text. A <strong>macro</strong> is a piece of it, a
          <strong>parameter</strong> is what varies in a macro, and a <strong>section</strong> says which
          pieces may come where.
        </p>
        <div class="row">
          <ElButton type="primary" :icon="WandSparkles" @click="entries.isInferring = true"
            >Start from an example</ElButton
          >
          <ElButton :icon="Plus" @click="entries.add('macros')">Write a macro</ElButton>
        </div>
      </div>
    </NoticeBar>
    <PlacedForm :schema="schemas.project" :path="[]" :only="['name', 'description']" />
    <PlacedForm
      :schema="schemas.library"
      :path="['representation']"
      :omit="['parameters', 'macros', 'sections', 'rules']"
    />
    <RuleList
      :owner="['representation']"
      example="sum(cost) <= 40"
      help="No individual ever breaks these. A macro's or a section's name is how many of it there are."
    />
    <ConstraintsExport />
  </div>
</template>
