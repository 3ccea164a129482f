<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import type { ColumnKind, ColumnPreview, TablePreview } from '#shared/dataset.ts'
import { isClasses, roleOf, ROLES, withClasses, withRole, type Role } from '#shared/editing/columnRoles.ts'
import type { Fields } from '#shared/editing/document.ts'

const MOST_CLASSES_OFFERED = 20
const KINDS: Record<ColumnKind, string> = {
  numbers: 'Numbers',
  index: 'Row numbers',
  truths: 'Yes or no',
  texts: 'Text',
  dates: 'Dates',
  empty: 'Empty',
}

/** The first rows of a table, with a role to choose above each column. With `isFixed` there is none to choose. */
const props = defineProps<{ preview: TablePreview; isFixed?: boolean }>()
const choice = defineModel<Fields>({ required: true })

const sheet = useTemplateRef('sheet')
// What is to be predicted tends to come last in a wide table, and what is yet to be chosen must be seen.
onMounted(() => {
  const target = sheet.value?.querySelector<HTMLElement>('.Predict')
  if (target)
    sheet.value?.scrollTo({ left: target.offsetLeft + target.offsetWidth - sheet.value.clientWidth })
  else sheet.value?.scrollIntoView({ block: 'nearest' })
})

const shade = (column: ColumnPreview): string => (props.isFixed ? '' : roleOf(choice.value, column))
const isFaulty = (column: ColumnPreview): boolean =>
  column.fault !== undefined && !isClasses(choice.value, column)

function describe(column: ColumnPreview): string {
  const { kind, classCount } = column
  if (isFaulty(column)) return 'Not all numbers'
  return classCount && (kind === 'texts' || isClasses(choice.value, column))
    ? `${classCount} classes`
    : KINDS[kind]
}

/** Codes for classes are few, and have no fractions. */
function mayBeClasses(column: ColumnPreview): boolean {
  const { kind, classCount = Infinity, cells } = column
  const isFew = classCount > 2 && classCount <= Math.min(MOST_CLASSES_OFFERED, props.preview.rowCount / 2)
  return (
    isClasses(choice.value, column) ||
    (kind === 'numbers' && isFew && !cells.some((cell) => /\d[.,]\d/.test(cell)))
  )
}

function setRole({ name }: ColumnPreview, { target }: Event): void {
  choice.value = withRole(
    choice.value,
    props.preview.columns,
    name,
    (target as HTMLSelectElement).value as Role,
  )
}
</script>

<template>
  <div ref="sheet" class="sheet" tabindex="0" role="group" aria-label="The table's first rows">
    <table>
      <thead>
        <tr>
          <th v-for="column in preview.columns" :key="column.name" scope="col" :class="shade(column)">
            <div class="clipped" :title="column.name">{{ column.name }}</div>
            <div class="row small kind">
              <span :class="isFaulty(column) ? 'faulty' : 'muted'" :title="column.fault">{{
                describe(column)
              }}</span>
              <label v-if="!isFixed && mayBeClasses(column)" class="row muted">
                <input
                  type="checkbox"
                  :checked="isClasses(choice, column)"
                  :aria-label="`${column.name} as classes`"
                  @change="choice = withClasses(choice, column.name, !isClasses(choice, column))"
                />
                as classes
              </label>
            </div>
            <select
              v-if="!isFixed"
              class="input compact"
              :value="roleOf(choice, column)"
              :aria-label="`Role of ${column.name}`"
              @change="setRole(column, $event)"
            >
              <option v-for="role in ROLES" :key="role">{{ role }}</option>
            </select>
          </th>
        </tr>
      </thead>
      <tbody class="small">
        <tr v-for="(_, row) in preview.columns[0].cells" :key="row">
          <td v-for="column in preview.columns" :key="column.name" class="clipped" :class="shade(column)">
            {{ column.cells[row] || '\u00a0' }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.sheet {
  flex: none;
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
  color: var(--text);
}

table {
  min-width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}

th,
td {
  max-width: 190px;
  padding: 2px var(--space-2);
  text-align: left;
  white-space: nowrap;
}

:is(th, td) + * {
  border-left: 1px solid var(--border);
}

th {
  padding-block: var(--space-2);
  border-bottom: 1px solid var(--border);
  font-weight: 600;
}

.kind {
  margin-bottom: var(--space-1);
  font-weight: 400;
}

.kind label {
  gap: var(--space-1);
}

.faulty {
  color: var(--danger);
}

.Predict {
  background: var(--accent-soft);
}

.Ignore {
  background: var(--sunken);
  color: var(--muted);
}
</style>
