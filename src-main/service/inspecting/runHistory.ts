import type { Milestone, RunHistory } from '#shared/subjects/dashboard.ts'
import { spacedGenerations, type RunDetails } from '#shared/subjects/runs.ts'
import { describeChanges } from '#shared/settings.ts'
import type { Database } from '#store/database.ts'
import { generationOf, readGenerations } from '#store/history/generations.ts'
import { readSettingsChanges } from '#store/tables/settingsChanges.ts'

const MOST_CHANGES = 50

function milestonesOf(
  database: Database,
  { run, leader, bestFitness, isPareto, fork }: RunDetails,
): Milestone[] {
  const changes = Map.groupBy(readSettingsChanges(database, run), ({ generation }) => generation)
  const milestones = [...changes].slice(-MOST_CHANGES).map(([generation, made]): Milestone => ({
    kind: 'change',
    generation,
    label: made.flatMap(({ before, after }) => describeChanges(before, after)).join('; '),
  }))
  if (fork)
    milestones.push({
      kind: 'fork',
      generation: fork.generation,
      label: `Forked from ${fork.run ? `run ${fork.run}` : 'another run'}`,
    })
  if (leader !== null && bestFitness && !isPareto)
    milestones.push({
      kind: 'best',
      generation: generationOf(database, run, leader),
      label: 'Best',
      id: leader,
    })
  return milestones.filter(({ label }) => label !== '')
}

export function historyOf(
  database: Database,
  details: RunDetails,
  points: number,
  closeUp?: readonly number[],
): RunHistory {
  const latest = details.generations
  const milestones = milestonesOf(database, details)
  const wanted = [
    ...spacedGenerations(0, latest, points),
    ...(closeUp ? spacedGenerations(closeUp[0], Math.min(closeUp[1], latest), points) : []),
    ...milestones.map(({ generation }) => generation),
  ]
  return { points: readGenerations(database, details, wanted), milestones }
}
