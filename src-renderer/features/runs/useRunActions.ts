import { ElMessage } from 'element-plus'
import { h } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { runLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { counted } from '#shared/numbers.ts'
import type { RunSummary } from '#shared/subjects/runs.ts'
import { RUN_FILE_ENDING, type ExportKind } from '#shared/subjects/savedRuns.ts'
import { useFiles } from '../files/useFiles.ts'
import { useConsent } from '../run/useConsent.ts'
import { usePace } from '../run/usePace.ts'
import { useWorkers } from '../run/useWorkers.ts'

const READING_MILLISECONDS = 12_000

export const runsInWords = (runs: readonly number[]): string =>
  runs.length === 1 ? `run ${runs[0]}` : counted(runs.length, 'run')

/** Says what is under way, if it takes long enough to wonder. */
async function announcing<Result>(message: string, work: Promise<Result>): Promise<Result> {
  let shown: { close(): void } | undefined
  const timer = setTimeout(() => (shown = ElMessage.info({ message, duration: 0 })), 400)
  try {
    return await work
  } finally {
    clearTimeout(timer)
    shown?.close()
  }
}

function report(done: string, notes: string[]): void {
  const duration = notes.length > 0 ? READING_MILLISECONDS : undefined
  ElMessage.success({ message: [done, ...notes].join('\n'), duration, showClose: notes.length > 0 })
}

interface RunActions {
  /** `onDone` is not called if they could not be deleted. */
  remove(runs: number[], onDone: () => void): Promise<void>
  restore(runs: number[]): Promise<void>
  runAgain(run: number, seed?: number): Promise<void>
  exportAs(run: RunSummary, what: ExportKind, ending: string): Promise<void>
  importRun(): Promise<void>
}

/** What can be done to runs without a dialog of its own. Each tells the user how it went. */
export function useRunActions(): RunActions {
  const [client, router, files, consent, workers] = [
    useClient(),
    useRouter(),
    useFiles(),
    useConsent(),
    useWorkers(),
  ]

  const restore = (runs: number[]): Promise<void> =>
    attempt(async () => {
      await client.call('runs.restore', { runs })
      ElMessage.success(`Restored ${runsInWords(runs)}.`)
    })

  return {
    restore,
    remove: (runs, onDone) =>
      attempt(async () => {
        await client.call('runs.delete', { runs })
        const undo = (): void => {
          message.close()
          void restore(runs)
        }
        const message = ElMessage.success({
          message: h('p', { class: 'el-message__content' }, [
            `Deleted ${runsInWords(runs)}. `,
            h('button', { class: 'plain link', onClick: undo }, 'Undo'),
          ]),
          duration: READING_MILLISECONDS,
          showClose: true,
        })
        onDone()
      }),
    runAgain: (run, seed) =>
      attempt(async () => {
        const started = await consent.guard((agreed) =>
          client.call('run.again', {
            run,
            seed,
            agreed,
            workers: workers.value ?? undefined,
            pace: usePace().value,
          }),
        )
        if (started) await router.push(runLink(started.run))
      }),
    exportAs: ({ run, name }, what, ending) =>
      attempt(async () => {
        const stem = name
          .replace(/[^\p{L}\p{N}]+/gu, ' ')
          .slice(0, 60)
          .trim()
        const file = await files.choose({
          title: what === 'run' ? `Export run ${run}` : `Export the ${what} of run ${run}`,
          endings: [ending],
          saveAs: `${stem} run ${run}${what === 'run' ? '' : ` ${what}`}${ending}`.trim(),
        })
        if (!file) return
        const saved = await announcing(
          `Exporting run ${run}…`,
          client.call('run.export', { run, file, what }),
        )
        report(`Saved ${saved.file}`, saved.notes)
      }),
    importRun: () =>
      attempt(async () => {
        const file = await files.choose({ title: 'Import a run', endings: [RUN_FILE_ENDING] })
        if (!file) return
        const { run, notes } = await announcing('Importing…', client.call('run.import', { file }))
        report(`Imported as run ${run}.`, notes)
      }),
  }
}
