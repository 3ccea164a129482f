import { isDeepStrictEqual } from 'node:util'
import { isOnlooker } from '#engine/model.ts'
import type { Plan } from '#engine/plan.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { findFile } from '#formats/findFile.ts'
import { readIndividuals } from '#formats/individuals.ts'
import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Start } from '#shared/project/schema.ts'
import type { Database } from '#store/database.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'

/** The encoded genomes that a run is to begin with, and in words where they came from. */
export interface GivenGenomes {
  genomes: Uint8Array[]
  origin: string
}

export function loadGivenGenomes(database: Database, loaded: LoadedProject, wanted?: Start): GivenGenomes {
  const plan = loaded.requirePlan()
  const { file, files = file ? [file] : [], run } = wanted ?? plan.project.start ?? {}
  let given: unknown[] = []
  if (files.length > 0)
    given = files.flatMap((name) => readIndividuals(findFile(loaded.folder, name), plan.representation))
  else if (run) given = survivorsOf(new SavedRun(database, run), plan)
  const genomes = given.map((genome) => genomeBytes(plan.representation, genome))
  return {
    genomes,
    origin:
      given.length > 0 ? `${counted(given.length, 'individual')} of ${files.join(', ') || `run ${run}`}` : '',
  }
}

/** A picture takes its size from the image that it reproduces. */
const sizeOf = (judge: Plan['judge']): string =>
  isOnlooker(judge) ? `${judge.target.width} ${judge.target.height}` : ''

function survivorsOf(saved: SavedRun, { project, representation, judge }: Plan): unknown[] {
  const members = saved.population()
  const { leader } = saved.details()
  // A restart, or the lack of an elite, may have left the best behind.
  if (leader !== null && !members.some(({ id }) => id === leader))
    members.unshift(saved.history.individual(leader))
  const source = saved.plan.representation
  const [before, now] = [saved.plan.judge, judge].map(
    (ports) => ports && `${ports.inputs.join(', ')} to ${ports.outputs.join(', ')}`,
  )
  if (before && now && before !== now)
    throw new InputError(
      `Cannot start from run ${saved.run}: its functions go from ${before}, and these from ${now}.`,
    )
  if (members.length === 0) throw new InputError(`Run ${saved.run} has not completed a generation yet.`)
  // A plug-in's type may list other values by now, so its designs go by their texts.
  const mayHaveChanged = saved.plan.additions.parameterTypes.length > 0 && !source.model
  return members.map(({ id, genome }) => {
    try {
      if (
        !mayHaveChanged &&
        isDeepStrictEqual(saved.plan.project.representation, project.representation) &&
        sizeOf(saved.plan.judge) === sizeOf(judge)
      ) {
        return representation.decode(genomeBytes(source, genome))
      }
      if (representation.parse) return representation.parse(source.print(genome))
      if (!source.fromValues || !representation.fromValues)
        throw new InputError('that run has a different representation.')
      return representation.fromValues(JSON.parse(source.print(genome)))
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`Cannot start from individual ${id} of run ${saved.run}: ${error.message}`)
        : error
    }
  })
}
