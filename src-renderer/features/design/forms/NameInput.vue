<script setup lang="ts">
import { computed, onBeforeUnmount, ref, watch } from 'vue'

defineOptions({ inheritAttrs: false })
/** A name changes once, when its field is left, since other things follow it. */
const props = defineProps<{ name: string; taken: readonly string[] }>()
const emit = defineEmits<{ rename: [name: string] }>()
const typed = ref(props.name)
watch(
  () => props.name,
  (name) => (typed.value = name),
)

function discard(): void {
  typed.value = props.name
}
// Chromium fires `change` at a field that is being removed, when its owner already shows something else.
onBeforeUnmount(discard)

const wanted = computed(() => typed.value.trim())
const complaint = computed(() => {
  if (typed.value === props.name || wanted.value === props.name) return undefined
  if (wanted.value === '') return 'A name is needed.'
  return props.taken.includes(wanted.value) || wanted.value === '__proto__'
    ? `"${wanted.value}" is taken.`
    : undefined
})
function commit(): void {
  if (!complaint.value && typed.value !== props.name && wanted.value !== props.name)
    emit('rename', wanted.value)
}
</script>

<template>
  <div class="name">
    <input
      v-model="typed"
      v-bind="$attrs"
      class="input"
      autocomplete="off"
      :aria-invalid="complaint !== undefined"
      :data-uncommitted="typed !== name || undefined"
      @change="commit"
      @keydown.enter="commit"
      @keydown.esc="discard"
      @keydown.ctrl.z.exact.prevent="discard"
      @keydown.meta.z.exact.prevent="discard"
    />
    <p v-if="complaint" class="small" role="alert">{{ complaint }}</p>
  </div>
</template>

<style scoped>
.name {
  min-width: 0;
}

p {
  color: var(--danger);
}
</style>
