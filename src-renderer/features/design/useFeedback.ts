import { refDebounced } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, nextTick, ref, shallowRef, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import type { Survey } from '#shared/subjects/drafts.ts'
import { applyEdits, startsWith } from '#shared/editing/document.ts'
import { GROUPS, type Group } from '#shared/editing/names.ts'
import type { Fix, Path, Problem } from '#shared/problems.ts'
import { useEditor } from './useEditor.ts'
import { useProjectFile } from './useProjectFile.ts'

/** Checking costs more than sampling, and its complaints can wait for the end of a word. */
const SURVEY_MILLISECONDS = 200

/** What the engine makes of the text: its problems, and the way from each to its field. */
export const useFeedback = defineStore('feedback', () => {
  const editor = useEditor()
  const projectFile = useProjectFile()
  const draft = computed(() => projectFile.opened && { file: projectFile.opened.file, source: editor.text })
  const settled = refDebounced(draft, SURVEY_MILLISECONDS)
  const {
    data: answer,
    answered,
    error,
    refresh,
  } = useQuery('draft.survey', () => settled.value, { smooth: true })
  const survey = computed(() => (answered.value?.file === draft.value?.file ? answer.value : undefined))
  const problems = computed(() => survey.value?.problems ?? [])
  /** Those that have loaded, as requests name them. */
  const plugins = computed(() => {
    const [loaded, project] = [survey.value?.plugins.loaded, draft.value?.file]
    return loaded && project ? { project, files: loaded.files, fingerprint: loaded.fingerprint } : undefined
  })
  const { data: schemas, answered: described } = useQuery(
    'forms.schemas',
    () => ({ plugins: plugins.value }),
    { smooth: true },
  )
  const isShowingPlugins = ref(false)
  /** The project's last settings that were sound, so that the forms do not change shape at every slip. */
  const settings = shallowRef<Survey['settings']>(null)
  watch(survey, (latest) => (settings.value = latest ? (latest.settings ?? settings.value) : null))
  /** A place in the text for the JSON view to go to. */
  const wantedLine = ref<{ line: number; column: number }>()

  async function reveal({
    path,
    line = 1,
    column = 1,
  }: Pick<Problem, 'path' | 'line' | 'column'>): Promise<void> {
    const [top, group, name] = path
    if (top === 'plugins') return void (isShowingPlugins.value = true)
    editor.tab = ['search', 'stop', 'seed', 'start'].includes(`${top}`)
      ? 'Search'
      : ['objectives', 'ranking', 'rules', 'constants', 'evaluator', 'noise'].includes(`${top}`)
        ? 'Goals'
        : top === 'preview'
          ? 'Preview'
          : 'Structure'
    if (editor.tab === 'Structure')
      editor.entry =
        GROUPS.includes(group as Group) && name !== undefined
          ? { group: group as Group, name: `${name}` }
          : undefined
    if (group === 'genes') editor.gene = Number(name ?? 0)
    await nextTick()
    const fields = path.map((_, cut) =>
      document.querySelector<HTMLElement>(
        `[data-path="${CSS.escape(JSON.stringify(path.slice(0, path.length - cut)))}"]`,
      ),
    )
    const field = fields.find(Boolean)
    field?.scrollIntoView({ block: 'nearest' })
    field?.querySelector<HTMLElement>('.input, input, button')?.focus()
    if (field || (editor.isJson && top === 'representation')) return
    editor.tab = 'JSON'
    wantedLine.value = { line, column }
  }

  const problemsIn = (path: Path): Problem[] =>
    problems.value.filter((problem) => startsWith(problem.path, path))

  return {
    ...{ draft, settled, schemas, survey, settings, error, problems, wantedLine, reveal, refresh },
    ...{ plugins, isShowingPlugins },
    /** Changes when plug-ins change the schemas. */
    schemasVersion: computed(() => described.value?.plugins?.fingerprint ?? ''),
    /** Whether the problems are those of the text as it is now. A fix for an older text might land in the wrong place. */
    isCurrent: computed(() => survey.value !== undefined && answered.value?.source === editor.text),
    problemsIn,
    /** Those that point into the formula or the template at `path`. */
    marksIn: (path: Path) =>
      problemsIn(path).flatMap(({ offset, severity, message }) =>
        offset === undefined ? [] : [{ offset, severity, message }],
      ),
    applyFix: ({ edits }: Fix): void => editor.change(applyEdits(editor.project, edits)),
  }
})
