<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { ElButton } from 'element-plus'
import { ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'

const props = defineProps<{ file: string }>()
const seed = ref(1)
const { data: samples, error } = useQuery(
  'project.sample',
  () => ({ file: props.file, count: 6, seed: seed.value }),
  { smooth: true },
)
</script>

<template>
  <PanelBox title="Random samples">
    <template #tools><ElButton size="small" :icon="Dices" @click="seed++">Reroll</ElButton></template>
    <div v-if="samples" class="stack">
      <template v-for="(sample, index) in samples" :key="index">
        <CodeBlock boxed :text="sample.text" :label="`Sample ${index + 1}`" />
        <NoticeBar v-if="sample.brokenRules.length > 0" tone="warning"
          >Breaks {{ sample.brokenRules.join('; ') }}</NoticeBar
        >
      </template>
    </div>
    <PendingState v-else :error="error" />
  </PanelBox>
</template>

<style scoped>
.stack pre {
  max-height: none;
}
</style>
