<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { Change } from '#shared/subjects/lineage.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import DrawingMenu from '../pictures/DrawingMenu.vue'
import PictureRow from '../pictures/PictureRow.vue'

/** An individual's picture: alone, after that of `other`, or before what `changes` make of it. */
const props = defineProps<{
  run: number
  individual: IndividualDetails
  other?: IndividualDetails
  changes?: Change[]
  /** What the evaluator drew when it scored those changes. */
  drawn?: Picture
}>()
const { data: changed } = useQuery(
  'pictures.changed',
  () => props.changes && { run: props.run, id: props.individual.id, changes: props.changes },
  { smooth: true },
)
const figures = computed(() => [
  ...[props.other, props.individual].flatMap((one) =>
    one ? [{ picture: one.picture, label: `Individual ${one.id}` }] : [],
  ),
  ...(props.changes ? [{ picture: props.drawn ?? changed.value, label: 'With the changes' }] : []),
])
</script>

<template>
  <PanelBox title="Picture" flush>
    <template v-if="individual.picture?.kind === 'image'" #tools>
      <DrawingMenu :run="run" :subject="{ of: 'design', id: individual.id }" />
    </template>
    <PictureRow :figures="figures" />
  </PanelBox>
</template>
