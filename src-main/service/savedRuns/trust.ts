// The command line and the package run the user's own projects unasked. An imported run's code is a stranger's, so it waits for consent there too.
import { toJson } from '#shared/json.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { hasConsent, recordConsent } from '#store/tables/preferences.ts'
import { isImported } from '#store/tables/runs.ts'
import { ConsentNeeded, requireConsent } from '../projects/consent.ts'
import type { SavedRun } from './savedRun.ts'

/** For a run that is about to call its evaluator. Its plug-ins were asked about when it was opened. */
export function requireTrustedEvaluator({ database, run, loaded }: SavedRun): void {
  if (isImported(database, run)) requireConsent(database, loaded, undefined)
}

function describe({ request, evaluator }: ConsentNeeded): string[] {
  const { isForPlugins, command, isShell, folder, files } = request
  const shown = files.map(({ name, preview, isCut }) => {
    const text = preview?.trimEnd().replace(/^/gm, '  | ') ?? '  (not a text)'
    return `${name}${isCut && preview !== null ? ', its start' : ''}:\n${text}`
  })
  if (isForPlugins) {
    const later = evaluator ? [`Going on with the run also runs its evaluator: ${toJson(evaluator)}`] : []
    return ['Opening the run runs these plug-ins:', ...shown, ...later]
  }
  const program =
    command.length === 0 ? 'a script' : isShell ? `the shell line ${command[0]}` : toJson(command)
  return [`Going on with the run runs ${program} in ${folder}`, ...shown]
}

/**
 * Returns if `error` asked for a consent that the user has now given, so that the work can be tried again.
 * Throws otherwise. `how` ends the sentence that tells them how to give it.
 */
export function agreeOrThrow(database: Database, error: unknown, isTrusted: boolean, how: string): void {
  if (!(error instanceof ConsentNeeded)) throw error
  const { fingerprint } = error.request
  if (isTrusted && !hasConsent(database, fingerprint)) return recordConsent(database, fingerprint)
  const opening = 'An imported run holds code that you have not agreed to run.'
  const advice = `None of that was run. It can do anything that you can. If you trust it, ${how}.`
  throw new InputError([opening, ...describe(error), advice].join('\n\n'))
}
