<script setup lang="ts">
import { ElButton } from 'element-plus'
import { ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import FormField from '../design/forms/FormField.vue'
import RedisDialog from './RedisDialog.vue'

defineProps<{ draft?: { file: string; source: string } }>()
const { data: choice, refresh } = useQuery('redis.get', () => ({}))
const isOpen = ref(false)
</script>

<template>
  <FormField
    label="Other machines"
    group
    :help="
      choice?.url
        ? 'The runs of every project with a command or a script go to the workers there.'
        : 'Sends evaluations through Redis to workers on other computers.'
    "
  >
    <div class="row">
      <code v-if="choice?.url" class="clipped" :title="choice.url">{{ choice.url }}</code>
      <span v-else-if="choice">Off</span>
      <ElButton size="small" :disabled="!choice" @click="isOpen = true">{{
        choice?.url ? 'Change…' : 'Set up…'
      }}</ElButton>
    </div>
    <RedisDialog v-if="isOpen" :draft="draft" @close="((isOpen = false), refresh())" />
  </FormField>
</template>

<style scoped>
.row {
  min-height: 30px;
}
</style>
