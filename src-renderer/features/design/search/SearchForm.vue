<script setup lang="ts">
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import SchemaForm from '../forms/SchemaForm.vue'
import { groupsOf } from './groups.ts'

defineProps<{ schema: JsonSchema; fallback?: unknown }>()
const search = defineModel<unknown>()
</script>

<template>
  <template v-for="group in groupsOf(schema)" :key="group.heading">
    <h3 v-if="group.heading">{{ group.heading }}</h3>
    <SchemaForm v-model="search" :schema="group.schema" :path="['search']" :fallback="fallback" />
  </template>
</template>

<style scoped>
h3 {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
