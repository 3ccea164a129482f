import type { ListedRun } from '#shared/subjects/savedRuns.ts'

/** A group for each name and variant, or if that leaves nothing to compare, for each run. */
export function groupsOf(chosen: readonly ListedRun[]): { name: string; runs: number[] }[] {
  const runs = [...chosen].sort((first, second) => first.run - second.run)
  const isOneName = runs.every(({ name }) => name === runs[0].name)
  const groups = new Map<string, number[]>()
  for (const { run, name, experiment } of runs) {
    const variant = experiment?.variant
    const label = !variant ? name : isOneName ? variant : `${name} (${variant})`
    groups.set(label, [...(groups.get(label) ?? []), run])
  }
  return groups.size > 1
    ? [...groups].map(([name, runs]) => ({ name, runs }))
    : runs.map(({ run }) => ({ name: `Run ${run}`, runs: [run] }))
}
