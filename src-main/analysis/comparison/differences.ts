// The settings that the runs do not share.
import { createHash } from 'node:crypto'
import path from 'node:path'
import type { Comparison } from '#shared/subjects/comparison.ts'
import { isFields } from '#shared/editing/document.ts'
import { toJson } from '#shared/json.ts'
import { counted } from '#shared/numbers.ts'
import { flatSettings } from '#shared/settings.ts'
import type { Entrant, Team } from './entrant.ts'

/** What is being solved, as against how. */
const PROBLEM_PARTS = ['representation', 'objectives', 'rules', 'constants', 'noise', 'evaluator']
const PROJECT_PARTS = [...PROBLEM_PARTS, 'ranking', 'start']
const LONGEST_VALUE = 60
/** A part of the project that differs in more places is shown as a whole. */
const MOST_ROWS = 8
const UNSET = 'not set'

/** Values as they are shown, by dotted name. */
type Flat = ReadonlyMap<string, string>

/** Tells apart two values that are too long to show. */
const markOf = (text: string): string => `#${createHash('sha256').update(text).digest('hex').slice(0, 8)}`

function inKeyOrder(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inKeyOrder)
  if (!isFields(value)) return value
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, inKeyOrder(value[key])]),
  )
}

function shown(value: unknown): string {
  // Quotes show the spaces and line breaks that would otherwise make two texts look alike.
  const isPlain = typeof value === 'string' && value !== UNSET && /^\S+( \S+)*$/.test(value)
  const text = isPlain ? value : toJson(inKeyOrder(value))
  if (text.length <= LONGEST_VALUE) return text
  const summary = Array.isArray(value)
    ? `a list of ${counted(value.length, 'item')}`
    : `${text.slice(0, LONGEST_VALUE - 20).toWellFormed()}…`
  return `${summary} ${markOf(text)}`
}

const flatten = (value: unknown, part: string): Flat =>
  new Map(flatSettings(value, part).map(([name, inner]) => [name, shown(inner)]))

function differingIn(flats: Iterable<Flat>): string[] {
  const distinct = [...new Set(flats)]
  const names = new Set(distinct.flatMap((flat) => [...flat.keys()]))
  return [...names].filter((name) => distinct.some((flat) => flat.get(name) !== distinct[0].get(name)))
}

export interface Differences {
  differences: Comparison['differences']
  /** The parts of the problem that differ. */
  problemParts: string[]
  /** The plug-ins' files of which the runs hold more than one version. */
  changedPlugins: string[]
  /** Equal for runs that differ in nothing but their stop rules. */
  likeness: Map<Entrant, string>
}

export function differencesOf(teams: readonly Team[]): Differences {
  const entrants = teams.flatMap((team) => team.entrants)
  const found: Differences = { differences: [], problemParts: [], changedPlugins: [], likeness: new Map() }
  const tables = new Set(entrants.map(({ tableFingerprint }) => tableFingerprint))
  for (const part of ['search', 'stop', ...PROJECT_PARTS]) {
    const isInForce = part === 'search' || part === 'stop'
    const valueOf = ({ details, project }: Entrant): unknown => (isInForce ? details[part] : project[part])
    const flats = new Map([...new Set(entrants.map(valueOf))].map((value) => [value, flatten(value, part)]))
    const names = differingIn(flats.values())
    if (names.length === 0) continue
    // Tables are compared by their numbers, not by where they were.
    const isOnlyPath = `${names}` === 'evaluator.file' && !tables.has(null)
    if (PROBLEM_PARTS.includes(part) && !isOnlyPath) found.problemParts.push(part)

    const addRow = (setting: string, show: (value: unknown) => string | undefined): void => {
      const values = teams.map((team) => [
        ...new Set(team.entrants.map((one) => show(valueOf(one)) ?? UNSET)),
      ])
      found.differences.push({ setting, values })
    }
    const wholes = new Map(
      [...flats].map(([value, flat]) => {
        const mark = markOf(toJson(names.map((name) => flat.get(name))))
        return [value, flat.size > 0 ? `${counted(flat.size, 'setting')} ${mark}` : UNSET]
      }),
    )
    if (isInForce || names.length <= MOST_ROWS) {
      for (const name of names) addRow(name, (value) => flats.get(value)?.get(name))
    } else addRow(part, (value) => wholes.get(value))
    if (part !== 'stop')
      for (const one of entrants)
        found.likeness.set(one, `${found.likeness.get(one)} ${wholes.get(valueOf(one))}`)
  }
  for (const name of differingIn(entrants.map(({ plugins }) => plugins))) {
    const versionOf = ({ plugins }: Entrant): string =>
      plugins.has(name) ? `#${plugins.get(name)?.slice(0, 8)}` : UNSET
    const values = teams.map((team) => [...new Set(team.entrants.map(versionOf))])
    found.differences.push({ setting: `plugins.${name}`, values })
    if (new Set(values.flat().filter((version) => version !== UNSET)).size > 1)
      found.changedPlugins.push(name)
    for (const one of entrants) found.likeness.set(one, `${found.likeness.get(one)} ${versionOf(one)}`)
  }
  if (!found.problemParts.includes('evaluator') && hasEvaluatorChanged(entrants))
    found.problemParts.push("evaluator's files")
  if ([...tables].filter(Boolean).length > 1) found.problemParts.push("table's data")
  return found
}

/** A fingerprint covers the folder too, so it tells only between runs of one folder. */
function hasEvaluatorChanged(entrants: readonly Entrant[]): boolean {
  const withFiles = entrants.filter(({ evaluatorFingerprint }) => evaluatorFingerprint !== null)
  return [...Map.groupBy(withFiles, ({ details }) => path.dirname(details.file)).values()].some((some) =>
    some.some(({ evaluatorFingerprint }) => evaluatorFingerprint !== some[0].evaluatorFingerprint),
  )
}
