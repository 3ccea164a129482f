import { formatCount, formatDuration, formatFitness } from '#shared/numbers.ts'
import { budgetShare, type RunDetails } from '#shared/subjects/runs.ts'

const BAR_WIDTH = 20
const REFRESH_MILLISECONDS = 200

export function progressBar(share: number): string {
  return `${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${Math.floor(share * 100)}%`
}

export function progressLine(details: RunDetails): string {
  const evaluations = details.evaluations + details.pendingEvaluations
  const share = budgetShare(details.stop, { ...details, evaluations })
  return [
    share !== undefined && progressBar(share),
    details.bestFitness && formatFitness(details.objectives, details.bestFitness),
    `generation ${formatCount(details.generations)}`,
    `${formatCount(evaluations)} evaluations`,
    details.failures > 0 && `${formatCount(details.failures)} failed`,
    formatDuration(details.seconds),
  ]
    .filter(Boolean)
    .join('  ')
}

export const showProgress = (look: () => RunDetails): (() => void) => showLine(() => progressLine(look()))

/** Keeps one line up to date on a terminal, and prints nothing elsewhere. Returns the way to end it. */
export function showLine(look: () => string): () => void {
  const { stderr } = process
  if (!stderr.isTTY) return () => {}
  const draw = (line: string): void => {
    stderr.cursorTo(0)
    stderr.write(line.replace(/\p{Cc}/gu, ' ').slice(0, (stderr.columns || 80) - 1))
    stderr.clearLine(1)
  }
  const timer = setInterval(() => draw(look()), REFRESH_MILLISECONDS)
  return () => {
    clearInterval(timer)
    draw('')
  }
}
