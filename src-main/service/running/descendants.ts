// Breeding on from one individual, as it is or changed by hand: in its own run, or in a new one.
import { broodOf } from '#engine/brood.ts'
import { Evolution } from '#engine/evolution.ts'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { stopReason } from '#engine/stopping.ts'
import type { Brood, Change } from '#shared/subjects/lineage.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { revokeLease } from '#store/lease.ts'
import { appendLog } from '#store/tables/log.ts'
import { addNewcomer, clearNewcomers } from '#store/tables/notes.ts'
import { getCheckpoint } from '#store/tables/runs.ts'
import { reopen } from '#store/tables/settingsChanges.ts'
import type { GivenGenomes } from './givenGenomes.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'
import { changedGenome } from '../inspecting/whatIf.ts'

export interface Ancestor {
  id: number
  changes: readonly Change[]
  /** Left out, it is one among others. */
  brood?: Brood
}

function requireShowable({ run, plan: { goals } }: SavedRun, genome: unknown, brood?: Brood): void {
  if (brood)
    throw new InputError(`Run ${run} is bred by eye. Choose the design in its gallery, and breed there.`)
  const edited = new Individual(genome, 'edit', [])
  if (!goals.screen(edited))
    throw new InputError(
      `A gallery shows only designs within the rules. ${edited.failure ?? `This breaks: ${goals.brokenRules(edited).join('; ')}.`}`,
    )
}

/** It joins the run's next generation; or its brood is all of that generation. */
export function addToRun(database: Database, saved: SavedRun, { id, changes, brood }: Ancestor): void {
  const { run, plan, seed } = saved
  const genome = changedGenome(saved, id, changes)
  if (plan.isByEye) requireShowable(saved, genome, brood)
  database.write(() => {
    const { status, reason, stop, generations: generation } = saved.details()
    if (status === 'running') throw new InputError(`Pause run ${run} before adding to it.`)
    revokeLease(database, run)
    const checkpoint = getCheckpoint(database, run)
    const find = (member: number): Individual => saved.history.individual(member)
    if (checkpoint && stopReason(new Evolution(plan, seed, { checkpoint, find }), stop, 0) === 'target')
      throw new InputError(
        `Run ${run} has reached its target, so it has no next generation. Change the target, or start a new run from individual ${id}.`,
      )
    // Newcomers give a search that had converged something to try.
    if (reason === 'converged') reopen(database, run)
    const { population = [], counters } = checkpoint ?? {}
    const random = new Random((seed + generation + id) % Number.MAX_SAFE_INTEGER)
    const newcomers = brood
      ? broodOf(plan, genome, { brood, count: population.length, random, counters })
      : [{ genome, operator: 'edit' }]
    if (changes.length > 0) newcomers[0].operator = 'edit'
    if (brood) clearNewcomers(database, run, generation + 1)
    for (const newcomer of newcomers)
      addNewcomer(database, run, generation + 1, {
        parent: id,
        operator: newcomer.operator,
        genome: genomeBytes(plan.representation, newcomer.genome),
      })
    const edited = changes.length > 0 ? 'was edited by hand, and ' : ''
    const message = brood
      ? `${edited}founds the next generation, which is all its ${brood}.`
      : 'was edited by hand. The result joins the next generation.'
    appendLog(database, run, { generation, level: 'info', message, individual: id })
  })
}

/** What a new run with this seed begins with. */
export function foundersFrom(saved: SavedRun, { id, changes, brood }: Ancestor, seed: number): GivenGenomes {
  const { plan, run } = saved
  const genome = changedGenome(saved, id, changes)
  const count = brood ? new Evolution(plan, seed).ask().length : 1
  const siblings = broodOf(plan, genome, { brood: brood ?? 'copies', count, random: new Random(seed) })
  return {
    genomes: siblings.map((sibling) => genomeBytes(plan.representation, sibling.genome)),
    origin: `${brood ? `${brood} of ` : ''}individual ${id} of run ${run}${changes.length > 0 ? ', edited' : ''}`,
  }
}
