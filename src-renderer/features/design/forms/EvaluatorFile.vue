<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { textOf } from '#shared/editing/document.ts'
import { useEditor } from '../useEditor.ts'
import FormField from './FormField.vue'

const PATH = ['evaluator', 'file']

defineProps<{ help: string }>()
const emit = defineEmits<{ choose: [] }>()
const editor = useEditor()
</script>

<template>
  <FormField v-slot="{ id }" label="File" :path="PATH" :help="help">
    <div class="row">
      <input
        :id="id"
        class="input"
        :value="textOf(editor.at(PATH))"
        autocomplete="off"
        @input="editor.set(PATH, ($event.target as HTMLInputElement).value)"
      />
      <ElButton :icon="FolderOpen" @click="emit('choose')">Choose…</ElButton>
    </div>
  </FormField>
</template>
