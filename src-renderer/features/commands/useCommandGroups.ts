import {
  ChartLine,
  FilePlus,
  FileText,
  FolderInput,
  FolderOpen,
  Import,
  Keyboard,
  Monitor,
  Moon,
  Sprout,
  Sun,
} from '@lucide/vue'
import { computed, type ComputedRef } from 'vue'
import { useRouter } from 'vue-router'
import { desktop } from '#renderer/engine/transport.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { designLink, runLink } from '#renderer/links.ts'
import { offeredCommands, type Command } from '#renderer/ui/commands.ts'
import { formatDate } from '#renderer/ui/feedback.ts'
import { SCREEN_ICONS } from '#renderer/ui/screens.ts'
import { useTheme } from '#renderer/ui/theme.ts'
import type { Theme } from '#shared/desktop.ts'
import { KEYS, SCREENS } from '#shared/shortcuts.ts'
import { placeOf } from '../projects/placeOf.ts'
import { useProjects } from '../projects/useProjects.ts'
import { runSearchOf, searchCommands, type CommandGroup } from './search.ts'
import { useOverlay } from './useOverlay.ts'

const MOST_RUNS = 20
const MOST_UNASKED = 4

/** All that the palette lists for what is typed. `settle` waits for the engine's part of it. */
export function useCommandGroups(typed: () => string): {
  groups: ComputedRef<CommandGroup[]>
  settle(): Promise<unknown>
} {
  const router = useRouter()
  const projects = useProjects()
  const overlay = useOverlay()
  const { choice } = useTheme()
  const recent = useQuery('projects.recent', () => ({}))
  const examples = useQuery('examples.list', () => ({}))
  const runs = useQuery('runs.list', () => ({ search: runSearchOf(typed()), limit: MOST_RUNS }), {
    smooth: true,
  })

  const visit = (path: string) => () => router.push(path)
  /** A browser keeps these keys for itself. */
  const inMenu = (keys: string): string | undefined => desktop && keys
  const theme = (label: string, icon: Command['icon'], wanted: Theme): Command => ({
    ...{ label, icon, words: 'appearance colours colors mode' },
    detail: choice.value === wanted ? 'In use' : undefined,
    act: () => (choice.value = wanted),
  })

  const all = computed((): CommandGroup[] => [
    { title: 'On this screen', commands: offeredCommands('actions'), mostUnasked: 6 },
    {
      title: 'Screens',
      commands: SCREENS.map(({ label, path, keys }) => ({
        ...{ label, icon: SCREEN_ICONS[label], keys: inMenu(keys), words: 'go to' },
        act: visit(path),
      })),
    },
    { title: 'Tabs', commands: offeredCommands('tabs'), mostUnasked: 0 },
    {
      title: 'Recent projects',
      mostUnasked: MOST_UNASKED,
      commands: (recent.data.value ?? [])
        .filter(({ exists, isUnsaved }) => exists || isUnsaved)
        .map(({ name, file, exists }) => ({
          ...{ label: name, icon: FileText, words: 'open recent project' },
          detail: exists ? placeOf(file, examples.data.value) : 'Not in a file yet',
          act: visit(designLink(file)),
        })),
    },
    {
      title: 'Examples',
      mostUnasked: 0,
      commands: (examples.data.value ?? []).map(({ name, file, description }) => ({
        ...{ label: name, icon: Sprout, detail: description, words: `examples ${description}` },
        act: visit(designLink(file)),
      })),
    },
    {
      title: 'Saved runs',
      mostUnasked: MOST_UNASKED,
      isSearched: true,
      commands: (runs.data.value?.rows ?? []).map(({ run, name, status, createdAt, experiment }) => ({
        label: `Run ${run}: ${name}`,
        icon: ChartLine,
        detail: [experiment?.variant, status, formatDate(createdAt)].filter(Boolean).join(' · '),
        act: visit(runLink(run)),
      })),
    },
    {
      title: 'Cultivar',
      commands: [
        {
          label: 'New project…',
          icon: FilePlus,
          keys: inMenu(KEYS.new),
          act: () => (projects.isCreating = true),
        },
        { label: 'Open project…', icon: FolderOpen, keys: inMenu(KEYS.open), act: projects.choose },
        {
          ...{ label: 'Import…', icon: Import, keys: inMenu(KEYS.import), act: projects.importFile },
          words: 'table csv spreadsheet image picture tsplib microgp',
        },
        { label: 'Import MicroGP folder…', icon: FolderInput, words: 'ugp3', act: projects.importFolder },
        theme('Light theme', Sun, 'light'),
        theme('Dark theme', Moon, 'dark'),
        theme('Theme of the system', Monitor, 'auto'),
        {
          label: 'Keyboard shortcuts',
          icon: Keyboard,
          keys: '?',
          words: 'help keys',
          act: () => overlay.show('shortcuts'),
        },
      ],
    },
  ])
  return {
    groups: computed(() => searchCommands(all.value, typed())),
    settle: () =>
      Promise.all([
        ...[recent, examples].map(({ data, refresh }) => data.value ?? refresh()),
        runs.answered.value?.search === runSearchOf(typed()) || runs.refresh(),
      ]),
  }
}
