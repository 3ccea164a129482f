<script setup lang="ts">
defineProps<{ label: string; placeholder?: string }>()
const id = defineModel<string>({ required: true })

function change({ target }: Event): void {
  const field = target as HTMLInputElement
  if (field.reportValidity()) id.value = field.value && String(field.valueAsNumber)
}
</script>

<template>
  <label class="row">
    <span class="muted">{{ label }}</span>
    <!-- Drawn again only for another id, so that a live run does not wipe what is being typed. -->
    <input
      v-memo="[id, placeholder]"
      class="input"
      type="number"
      min="1"
      :placeholder="placeholder ?? 'Number'"
      :value="/^\d+$/.test(id) ? id : ''"
      @change="change"
    />
  </label>
</template>

<style scoped>
span {
  white-space: nowrap;
}

.input {
  max-width: 110px;
  height: 26px;
}
</style>
