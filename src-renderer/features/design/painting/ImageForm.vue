<script setup lang="ts">
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { IMAGE_ENDINGS, imageChoiceSchema } from '#shared/targetImage.ts'
import { useFiles } from '../../files/useFiles.ts'
import TargetPreview from '../../reproduction/TargetPreview.vue'
import EvaluatorFile from '../forms/EvaluatorFile.vue'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

const [client, files, editor, feedback] = [useClient(), useFiles(), useEditor(), useFeedback()]
const { data: image } = useQuery('image.preview', () => {
  const choice = imageChoiceSchema.safeParse(editor.project.evaluator).data
  return choice && { ...choice, project: feedback.draft?.file }
})

const choose = (): Promise<void> =>
  attempt(async () => {
    const file = await files.choose({ title: 'Choose an image', endings: IMAGE_ENDINGS })
    if (file && feedback.draft)
      editor.set(
        ['evaluator', 'file'],
        await client.call('table.path', { file, project: feedback.draft.file }),
      )
  })
</script>

<template>
  <EvaluatorFile help="A PNG or JPEG to reproduce." @choose="choose" />
  <TargetPreview v-if="image" :image="image" class="preview" />
</template>

<style scoped>
/* Beneath the field, in line with it. */
figure.preview {
  flex: none;
  width: 200px;
  height: 160px;
  margin-left: 92px;
}
</style>
