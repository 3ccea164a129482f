<script setup lang="ts">
defineProps<{ settings: object }>()

function describe(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return value.map(describe).join(', ')
  const fields = Object.entries(value).map(([name, inner]) =>
    name === 'kind' ? inner : `${name} ${describe(inner)}`,
  )
  return fields.join(fields.length > 4 ? '\n' : ', ')
}
</script>

<template>
  <dl class="facts">
    <template v-for="(value, name) in settings" :key="name">
      <template v-if="value !== undefined">
        <dt>{{ name }}</dt>
        <dd>{{ describe(value) }}</dd>
      </template>
    </template>
  </dl>
</template>

<style scoped>
dd {
  white-space: pre-line;
}
</style>
