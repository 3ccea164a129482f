<script setup lang="ts">
import { shallowRef, watchEffect } from 'vue'
import type { Picture } from '#shared/subjects/pictures.ts'
import PictureView from './PictureView.vue'
import { usePictures } from './usePictures.ts'

/** Any number of these may be on show: their requests are batched and cached. */
const props = defineProps<{ run: number; id: number }>()
const pictures = usePictures(
  () => props.run,
  () => [props.id],
)
/** The last one stays until the next has come, so that a slider does not flicker. */
const shown = shallowRef<{ id: number; picture: Picture }>()
watchEffect(() => {
  const [picture] = pictures.value
  if (picture) shown.value = { id: props.id, picture }
})
</script>

<template>
  <PictureView :picture="shown?.picture" :label="`Individual ${shown?.id ?? id}`" />
</template>
