<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { individualLink } from '#renderer/links.ts'
import { remembered } from '#renderer/remembered.ts'
import { MOST_STARS } from '#shared/subjects/byEye.ts'
import type { PopulationPage, PopulationRow } from '#shared/subjects/lineage.ts'
import { counted } from '#shared/numbers.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import StarButton from '../individual/StarButton.vue'
import IndividualPicture from '../pictures/IndividualPicture.vue'
import { columnsOf, type Column } from './columns.ts'

const ROW_HEIGHT = { plain: 32, pictured: 64 }
const RATING_WIDTH = 110
/** Browsers cannot scroll much further, so past this a pixel stands for more of the table. */
const LONGEST_SCROLL = 8_000_000
const ID: Column = { label: 'Individual', isWhole: true, sort: 'individual.id', text: ({ id }) => String(id) }

/** `page` begins at row `offset`; `place` names the selection. */
const props = defineProps<{
  details: RunDetails
  page: PopulationPage
  offset: number
  place: string
  sort: string
  isDescending: boolean
}>()
const emit = defineEmits<{ sort: [name: string, isDescending: boolean]; starred: [] }>()
const first = defineModel<number>('first', { required: true })
const router = useRouter()
const scroller = useTemplateRef('scroller')
const { height } = useElementSize(scroller)

/** Room for a number's exponent, and for names such as validation.accuracy, which differ only at their ends. */
const widthOf = ({ label, isWhole }: Column): number =>
  isWhole ? 100 : Math.min(180, Math.max(120, 30 + 7 * label.length))
const columns = computed(() => [ID, ...columnsOf(props.details.objectives, props.page.measures)])
/** An operator of several steps ends with the rarest, which must not be cut off. */
const operatorWidth = computed(() =>
  props.page.rows.some(({ operator }) => operator.length > 21) ? 300 : 170,
)
/** With no scores, a design is known by its looks and its stars. */
const { isByEye } = props.details
const rowHeight = isByEye ? ROW_HEIGHT.pictured : ROW_HEIGHT.plain
const inView = computed(() => Math.max(1, Math.floor((height.value - ROW_HEIGHT.plain) / rowHeight)))
const hidden = computed(() => Math.max(0, props.page.total - inView.value))
const pixelsPerRow = computed(() => Math.min(rowHeight, LONGEST_SCROLL / hidden.value))
const rows = computed(() =>
  Array.from(
    { length: Math.min(inView.value + 1, props.page.total - Math.min(first.value, hidden.value)) },
    (_, index): PopulationRow | undefined =>
      props.page.rows[Math.min(first.value, hidden.value) + index - props.offset],
  ),
)

function follow(): void {
  first.value = Math.min(hidden.value, Math.round((scroller.value?.scrollTop ?? 0) / pixelsPerRow.value))
}
watch(
  [() => props.place, () => height.value > 0],
  () => {
    scroller.value?.scrollTo({ top: remembered(props.place, 0).value * pixelsPerRow.value })
    follow()
  },
  { flush: 'post' },
)
watch(hidden, follow, { flush: 'post' })

/** The browser's own keys go by pixels, which in a long table would skip rows. */
function move(count: number): void {
  scroller.value?.scrollTo({ top: (first.value + count) * pixelsPerRow.value })
}

function open(id: number): void {
  remembered(props.place, 0).value = first.value
  void router.push(individualLink(props.details.run, id))
}
const faultOf = ({ failure, errorOutput, violation }: PopulationRow): string =>
  failure === null ? (violation > 0 ? 'Breaks a rule' : '') : `${failure} ${errorOutput}`
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    tabindex="0"
    role="group"
    aria-label="Individuals"
    @scroll="follow"
    @keydown.down.prevent="move(1)"
    @keydown.up.prevent="move(-1)"
    @keydown.page-down.prevent="move(inView)"
    @keydown.page-up.prevent="move(-inView)"
  >
    <div :style="{ height: `${height + hidden * pixelsPerRow}px` }">
      <div class="window" :style="{ height: `${height}px` }">
        <table
          class="data-table"
          :aria-rowcount="page.total + 1"
          :style="{
            minWidth: `${columns.reduce((total, column) => total + widthOf(column), 230 + operatorWidth + (isByEye ? rowHeight + RATING_WIDTH : 0))}px`,
          }"
        >
          <thead>
            <tr>
              <th class="star" aria-label="Star" />
              <template v-if="isByEye"
                ><th :style="{ width: `${rowHeight + 8}px` }">Picture</th>
                <th :style="{ width: `${RATING_WIDTH}px` }">Your choice</th></template
              >
              <th
                v-for="column in columns"
                :key="column.sort"
                :style="{ width: `${widthOf(column)}px` }"
                class="number clipped"
                :title="column.label"
                :aria-sort="column.sort === sort ? (isDescending ? 'descending' : 'ascending') : undefined"
              >
                <button
                  class="plain"
                  @click="
                    emit('sort', column.sort, column.sort === sort ? !isDescending : !!column.startsHigh)
                  "
                >
                  <span v-if="column.sort === sort" aria-hidden="true">{{ isDescending ? '↓' : '↑' }}</span>
                  {{ column.label }}
                </button>
              </th>
              <th :style="{ width: `${operatorWidth}px` }">Operator</th>
              <th>Design</th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="(row, index) in rows"
              :key="index"
              :style="{ height: `${rowHeight}px` }"
              :aria-rowindex="first + index + 2"
              @click="row && open(row.id)"
            >
              <template v-if="row">
                <td class="star">
                  <StarButton
                    :id="row.id"
                    :key="row.id"
                    :run="details.run"
                    :is-starred="row.isStarred"
                    @saved="emit('starred')"
                  />
                </td>
                <template v-if="isByEye"
                  ><td>
                    <div class="picture">
                      <IndividualPicture :id="row.id" :key="row.id" :run="details.run" />
                    </div>
                  </td>
                  <td>
                    <span v-if="row.stars" class="rating" role="img" :aria-label="counted(row.stars, 'star')"
                      >{{ '★'.repeat(row.stars) }}<span>{{ '★'.repeat(MOST_STARS - row.stars) }}</span></span
                    >
                  </td></template
                >
                <td class="number">
                  <a :href="`#${individualLink(details.run, row.id)}`" @click.prevent>{{ row.id }}</a>
                </td>
                <td v-for="column in columns.slice(1)" :key="column.sort" class="number clipped">
                  {{ column.text(row) }}
                </td>
                <td class="clipped" :title="row.operator">{{ row.operator }}</td>
                <td class="clipped" :title="faultOf(row) || row.note || row.preview">
                  <span v-if="faultOf(row)" class="fault">{{ faultOf(row) }}</span>
                  <em v-if="row.note">{{ row.note }}</em>
                  <code class="muted">{{ row.preview }}</code>
                </td>
              </template>
              <td v-else :colspan="columns.length + (isByEye ? 5 : 3)" class="muted">…</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 0;
  overflow: auto;
}

.window {
  position: sticky;
  top: 0;
  overflow-y: clip;
}

.data-table {
  table-layout: fixed;
}

.data-table :is(th, td) {
  height: 32px;
  padding: 0 var(--space-2);
  vertical-align: middle;
}

.number {
  width: 100px;
}

.data-table .star {
  width: 44px;
}

.picture {
  display: flex;
  height: 56px;
  overflow: hidden;
  border: 1px solid var(--border);
}

.rating {
  color: var(--series-5);
  font-size: var(--text-heading);
}

.rating span {
  color: var(--border);
}

tbody tr:hover {
  background: var(--sunken);
  cursor: pointer;
}

.fault {
  color: var(--danger);
}

.fault,
em {
  margin-right: var(--space-2);
}
</style>
