// Each setting may be within its own limit, and all of them together still be too much for the memory.
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import type { Path, Problems } from '#shared/problems.ts'
import { genomeBytes, type Representation, type SearchSettings } from './representations/definition.ts'

/** What the algorithms call their numbers of members and of children. */
const HEADCOUNTS = ['population', 'mu', 'lambda', 'initial', 'width']

/** The largest of those over all the islands, and the setting that gives it. */
function headcountOf(settings: SearchSettings): { count: number; path: Path } {
  const countOf = (field: string): number => (settings[field] as number | undefined) ?? 0
  const field = HEADCOUNTS.reduce((most, other) => (countOf(other) > countOf(most) ? other : most))
  const islands = (settings.islands as { count?: number } | undefined)?.count ?? 1
  return { count: countOf(field) * islands, path: ['search', field] }
}

export function checkHeadcount(settings: SearchSettings, trials: number, problems: Problems): void {
  const { count, path } = headcountOf(settings)
  if (count > LIMITS.population)
    problems.error(
      path,
      `Over all the islands that makes ${formatCount(count)} individuals, and at most ${formatCount(LIMITS.population)} are allowed.`,
    )
  else if (count * trials > LIMITS.trialsInGeneration)
    problems.error(
      ['noise', 'trials'],
      `That makes ${formatCount(count * trials)} trials in a generation, and at most ${formatCount(LIMITS.trialsInGeneration)} are allowed.`,
    )
}

/** `genomes` are random ones, which stand for the rest. */
export function checkPopulationBytes(
  settings: SearchSettings,
  representation: Representation,
  genomes: readonly unknown[],
  problems: Problems,
): void {
  // Bits are packed when they are stored, but take a byte each while they are bred.
  const bytesOf = (genome: unknown): number =>
    Math.max(genomeBytes(representation, genome).length, representation.space?.length ?? 0)
  const each = genomes.reduce((total: number, genome) => total + bytesOf(genome), 0) / genomes.length
  const { count, path } = headcountOf(settings)
  if (count * each > LIMITS.populationBytes)
    problems.error(
      path,
      `${formatCount(count)} genomes of about ${formatCount(each)} bytes take more than the ${inMegabytes(LIMITS.populationBytes)} that a population may. Use at most ${formatCount(Math.floor(LIMITS.populationBytes / each))} in all, or a smaller design.`,
    )
}
