<script setup lang="ts">
import { Bell } from '@lucide/vue'
import IconButton from '#renderer/ui/IconButton.vue'
import { askToNotify, canAsk } from './systemNotice.ts'
</script>

<template>
  <IconButton v-if="canAsk" :icon="Bell" label="Notify me when long runs end" @click="askToNotify" />
</template>
