import { BirthSeries } from '#analysis/births.ts'
import { relativeOf, thinned } from '#analysis/history.ts'
import { referenceBeyond } from '#analysis/hypervolume.ts'
import { SampledSeries, type SeriesMaker } from '#analysis/series.ts'
import { errorNameOf, simplestOf, SizeSweep } from '#analysis/sizeFront.ts'
import { healthOf, measuresOf, sampleOf, traceOf, volumeOf } from '#analysis/snapshots.ts'
import { isSound } from '#engine/individual.ts'
import type { Trait } from '#engine/representations/traits.ts'
import { isOnlooker } from '#engine/model.ts'
import { noScores } from '#shared/subjects/byEye.ts'
import type { Handlers } from '#shared/contract.ts'
import type { Series } from '#shared/subjects/dashboard.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { firstExtremes } from '#store/history/generations.ts'
import { getRun } from '#store/tables/runs.ts'
import { fitOf, hasTable, requireTable } from '../inspecting/fit.ts'
import { formulaOf } from '../inspecting/formulas.ts'
import { landscapeOf } from '../inspecting/landscape.ts'
import { pacerFor } from '../pacer.ts'
import { idsOf } from '../inspecting/populationTable.ts'
import { hasTask } from '../inspecting/replay.ts'
import { historyOf } from '../inspecting/runHistory.ts'
import { changeSettings, checkSettings } from '../running/runSettings.ts'
import type { OpenRun, SavedRun } from '../savedRuns/savedRun.ts'

const MOST_FRONT_POINTS = 5000
/** A series that takes longer is sent as far as it has got, so that its chart grows while the user watches. */
const ANSWER_MILLISECONDS = { first: 15, later: 150 }

function traitsAt(saved: SavedRun, places: readonly number[]): Trait[] {
  const { list } = saved.plan.representation.traits()
  if (places.some((place) => place >= list.length))
    throw new InputError(`Run ${saved.run} has no such gene or macro.`)
  return places.map((place) => list[place])
}

/** What is left of a pruned generation would pass for all of it. */
function requireWhole(saved: SavedRun, generation: number): void {
  if (generation < saved.details().prunedBefore)
    throw new InputError(`Generation ${generation} has been pruned.`)
}

export function dashboardHandlers(database: Database, open: OpenRun, closing: AbortSignal) {
  /** One of each kind, for as long as its run stays open. */
  const makers = new WeakMap<SavedRun, Map<string, { key: string; maker: SeriesMaker<unknown> }>>()

  function series<Point>(
    saved: SavedRun,
    [kind, ...choices]: [string, ...unknown[]],
    make: (first: number) => SeriesMaker<Point>,
  ): Promise<Series<Point>> {
    const { generations, individuals, prunedBefore } = saved.details()
    const [kept, key] = [makers.get(saved) ?? new Map(), JSON.stringify(choices)]
    const isNew = kept.get(kind)?.key !== key
    if (isNew) makers.set(saved, kept.set(kind, { key, maker: make(prunedBefore) }))
    const dueAt = performance.now() + ANSWER_MILLISECONDS[isNew ? 'first' : 'later']
    return kept
      .get(kind)
      .maker.upTo(individuals > 0 ? generations : -1, pacerFor(closing), () => performance.now() > dueAt)
  }

  return {
    'run.history': ({ run, points, closeUp }) =>
      database.read(() => historyOf(database, getRun(database, run), points, closeUp)),
    'run.front'({ run, generation }) {
      const saved = open(run)
      const { generations, individuals } = saved.details()
      if (individuals === 0) return []
      requireWhole(saved, generation ?? generations)
      const members = saved.history.members(generation ?? generations).map((id) => saved.history.entry(id))
      const front = new Set(saved.plan.ranking.front(members))
      return thinned(members.filter(isSound), MOST_FRONT_POINTS).map((member) => ({
        id: member.id,
        fitness: [...member.fitness],
        isOnFront: front.has(member),
      }))
    },
    'run.health'({ run }) {
      const saved = open(run)
      return series(
        saved,
        ['health'],
        (first) => new SampledSeries(first, (generation) => healthOf(saved.history, saved.plan, generation)),
      )
    },
    'run.measures'({ run }) {
      const saved = open(run)
      const measure = (generation: number) => measuresOf(saved.history, generation)
      return series(saved, ['measures'], (first) => new SampledSeries(first, measure))
    },
    'run.births'({ run }) {
      const saved = open(run)
      const { representation, ranking } = saved.plan
      // Where most of a genome is inactive, nearly every genome is new, though its design may not be.
      const designOf = (id: number): Uint8Array => {
        const genome = representation.decode(saved.history.wholeBytes(id))
        return Buffer.from(String(representation.identity(genome, true)), 'utf16le')
      }
      const keyOf = representation.isMostlyInactive ? designOf : undefined
      // Of the generation that a run was pruned at, only the survivors are left.
      return series(
        saved,
        ['births'],
        (first) => new BirthSeries(saved.history, ranking, first && first + 1, keyOf),
      )
    },
    async 'run.volumes'({ run, reference: given }) {
      const saved = open(run)
      const { ranking } = saved.plan
      const reference = given ?? referenceBeyond(firstExtremes(database, saved.details()), ranking.signs)
      if (reference.length !== ranking.signs.length)
        throw new InputError(
          `The reference point needs ${ranking.signs.length} values, one for each objective.`,
        )
      const measure = (generation: number) => volumeOf(saved.history, ranking, reference, generation)
      return {
        ...(await series(saved, ['volumes', reference], (first) => new SampledSeries(first, measure))),
        reference,
      }
    },
    async 'run.sizes'({ run }) {
      const saved = open(run)
      requireTable(saved)
      const { points, progress } = await series(
        saved,
        ['sizes'],
        () => new SizeSweep(saved.history, saved.plan),
      )
      const pacer = pacerFor(closing)
      // The sweep keeps its points, so each is simplified only once.
      for (const point of points) {
        point.formula ??= formulaOf(saved, saved.history.individual(point.id).genome)
        if (pacer.isDue(Infinity)) await pacer.rest()
      }
      return { points, progress, errorName: errorNameOf(saved.plan), simplest: simplestOf(points)?.id }
    },
    'individual.fit': ({ run, ...asked }) => fitOf(open(run), asked, pacerFor(closing)),
    'run.traits'({ run }) {
      const { title, list, total } = open(run).plan.representation.traits()
      const traits = list.map(({ name, formula, range, isLog, step, labels, isAxis, isTotal }) => ({
        name,
        formula,
        range,
        isLog,
        step,
        labels,
        isAxis,
        isTotal,
      }))
      return {
        title,
        traits,
        total,
        hasTable: hasTable(open(run)),
        hasTask: hasTask(open(run)),
        hasMeasures: open(run).plan.project.evaluator !== undefined,
        preview:
          open(run).loaded.preview && (open(run).plan.project.preview?.kind === 'text' ? 'text' : 'picture'),
        hasTarget: isOnlooker(open(run).plan.judge),
      }
    },
    'run.trace'({ run, traits: places }) {
      const saved = open(run)
      const traits = traitsAt(saved, places)
      const measure = (generation: number) => traceOf(saved.history, traits, generation)
      return series(
        saved,
        [places.length === 1 ? 'trace' : 'traces', places],
        (first) => new SampledSeries(first, measure),
      )
    },
    async 'run.members'({ run, generation, traits: places, filter }) {
      const saved = open(run)
      const traits = traitsAt(saved, places)
      requireWhole(saved, generation)
      const selection = { generation, filter, only: 'all', descending: false } as const
      const passing = new Set(Array.from(await idsOf(database, saved, selection, pacerFor(closing))))
      const rows = sampleOf(saved.history, generation).map((member) => ({
        id: member.id,
        fitness: relativeOf(member).fitness,
        isSound: member.isSound,
        passes: passing.has(member.id),
        values: traits.map(({ read }) => read(member.genome)),
      }))
      return { rows, total: saved.history.members(generation).length }
    },
    'run.landscape'({ run, across, up, objective, through }) {
      const saved = open(run)
      if (saved.plan.isByEye) throw new InputError(noScores(`Run ${run}`, 'it has no landscape'))
      const [first, second] = traitsAt(saved, [across, up])
      return landscapeOf(database, saved, { axes: [first, second], objective, through }, closing)
    },
    'run.checkSettings': ({ run, ...wanted }) => checkSettings(open(run), wanted),
    'run.changeSettings': ({ run, ...wanted }) => changeSettings(database, open(run), wanted),
  } satisfies Partial<Handlers>
}
