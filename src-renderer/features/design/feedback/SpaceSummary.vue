<script setup lang="ts">
import { computed } from 'vue'
import type { Survey } from '#shared/subjects/drafts.ts'
import { counted, formatCount } from '#shared/numbers.ts'

const BARS = 16

const props = defineProps<{ survey: Survey }>()
const space = computed(() => {
  const { digits = 0, hasReals } = props.survey.space ?? {}
  // JSON carries an infinity as null.
  if (!Number.isFinite(digits)) return { words: 'Endless designs: there is no limit to their size' }
  if (hasReals && digits === 0) return { words: 'Endless designs: it has real numbers' }
  const rest = hasReals ? ', not counting real numbers' : ''
  if (digits < 9) return { words: counted(Math.round(10 ** digits), 'design') + rest }
  return {
    words: 'About 10',
    exponent: digits < 1e9 ? formatCount(digits) : digits.toExponential(0),
    rest: ` designs${rest}`,
  }
})
const sizes = computed(() => {
  const sorted = props.survey.sizes.toSorted((a, b) => a - b)
  const [least, most] = [sorted[0], sorted[sorted.length - 1]]
  const width = Math.ceil((most - least + 1) / BARS)
  const counts = Array.from(
    { length: Math.ceil((most - least + 1) / width) || 0 },
    (_, bar) => sorted.filter((size) => Math.floor((size - least) / width) === bar).length,
  )
  return {
    least,
    most,
    median: sorted[sorted.length >> 1],
    heights: counts.map((count) => count / Math.max(...counts)),
  }
})
</script>

<template>
  <footer v-if="survey.space" class="row small" role="group" aria-label="Search space">
    <div>
      <p title="Rules and the targets of references are not counted.">
        {{ space.words }}<sup>{{ space.exponent }}</sup
        >{{ space.rest }}
      </p>
      <p v-if="sizes.most > sizes.least" class="muted">
        Sizes {{ formatCount(sizes.least) }} to {{ formatCount(sizes.most) }}, median
        {{ formatCount(sizes.median) }}
      </p>
      <p v-else-if="survey.sizes.length > 0" class="muted">
        Every sample has size {{ formatCount(sizes.most) }}
      </p>
    </div>
    <svg
      v-if="sizes.heights.length > 1"
      :viewBox="`0 0 ${sizes.heights.length} 1`"
      preserveAspectRatio="none"
      role="img"
      :aria-label="`The sizes of ${counted(survey.sizes.length, 'sample')}`"
    >
      <rect
        v-for="(height, bar) in sizes.heights"
        :key="bar"
        :x="bar + 0.1"
        :y="1 - height"
        width="0.8"
        :height="height"
      />
    </svg>
  </footer>
</template>

<style scoped>
footer {
  justify-content: space-between;
  padding: var(--space-2) var(--space-3);
  border-top: 1px solid var(--border);
}

sup {
  line-height: 0;
}

svg {
  flex: none;
  width: 96px;
  height: 30px;
  fill: var(--series-1);
}
</style>
