<script setup lang="ts">
import { useQuery } from '#renderer/engine/useQuery.ts'
import PictureView from './PictureView.vue'

const props = defineProps<{ run: number; id: number }>()
const { data } = useQuery('pictures.get', () => ({ run: props.run, ids: [props.id] }), { smooth: true })
</script>

<template>
  <PictureView :picture="data?.[0]" :label="`Individual ${id}`" />
</template>
