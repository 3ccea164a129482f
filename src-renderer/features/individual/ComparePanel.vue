<script setup lang="ts">
import { individualLink, lineageLink } from '#renderer/links.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import FitnessChange from './FitnessChange.vue'
import IdInput from './IdInput.vue'
import { ALL_PARENTS } from './useComparison.ts'

defineProps<{ run: number; individual: IndividualDetails; other?: IndividualDetails; error?: string }>()
const against = defineModel<string>({ required: true })
</script>

<template>
  <PanelBox title="Compare with">
    <div class="stack">
      <button
        v-for="parent in new Set(individual.parents.map(String))"
        :key="parent"
        class="plain option-card"
        :aria-pressed="against === parent"
        @click="against = parent"
      >
        Parent {{ parent }}
      </button>
      <button
        v-if="individual.parents.length > 1"
        class="plain option-card"
        :aria-pressed="against === ALL_PARENTS"
        @click="against = ALL_PARENTS"
      >
        Which parent gave what
      </button>
      <IdInput v-model="against" label="Any individual" />
      <NoticeBar v-if="error" tone="error">{{ error }}</NoticeBar>
      <template v-else-if="other">
        <FitnessChange
          :objectives="individual.objectives"
          :before="other.fitness"
          :after="individual.fitness"
        />
        <RouterLink :to="individualLink(run, other.id)">Open individual {{ other.id }}</RouterLink>
        <RouterLink :to="`${lineageLink(run, individual.id)}&other=${other.id}`"
          >Their common ancestor</RouterLink
        >
      </template>
      <p v-else-if="against === ALL_PARENTS" class="muted">
        A part takes the colour of the only parent that has it. What several parents have is left plain.
      </p>
    </div>
  </PanelBox>
</template>
