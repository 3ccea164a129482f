import { z } from 'zod'
import { BY_EYE, isHuman } from '#shared/subjects/byEye.ts'
import { InputError } from '#shared/problems.ts'
import { defineAlgorithm, type SearchContext, type Verdict } from '../algorithms/definition.ts'
import { Individual } from '../individual.ts'
import { Showing } from './showing.ts'
import { reachOf, step, strayFrom } from './straying.ts'

const STARS_TO_BE_KEPT = 4
const MISSES = { beforeMending: 100, ofFounders: 1000, ofChildren: 60 }

function addFounders(context: SearchContext, showing: Showing, count: number): void {
  // A rule that chance seldom meets is approached from the nearest miss.
  const draw = (misses: number): Individual => {
    const { nearestMiss } = showing
    const mended = nearestMiss && misses >= MISSES.beforeMending && step(context, nearestMiss)
    return new Individual(
      mended ? mended.genome : context.representation.create(context.random),
      'random',
      [],
    )
  }
  for (let added = 0; added < count && showing.add(draw, MISSES.ofFounders);) added++
}

/** Each star doubles a parent's share of the children. The shares are dealt out, so that luck passes no favourite over. */
function addChildren(context: SearchContext, showing: Showing, count: number, verdict: Verdict): void {
  const { random } = context
  const parents = verdict.parents.map(({ individual, stars }) => ({
    individual,
    weight: 2 ** stars,
    turns: 0,
    reach: reachOf(context, individual, verdict.stray),
  }))
  const claimOf = ({ weight, turns }: (typeof parents)[number]): number => weight / (2 * turns + 1)
  for (let added = 0; added < count;) {
    const open = parents.filter(({ turns }) => turns < Infinity)
    if (open.length === 0) return
    const parent = open.reduce((first, other) => (claimOf(other) > claimOf(first) ? other : first))
    const breed = (misses: number): Individual | undefined => {
      const mate = random.pickWeighted(parents.filter((other) => other !== parent)) ?? parent
      // Where all that is near is on show or against the rules, look both nearer and further.
      const distance = parent.reach.distance * (1.4 + misses / 10) ** (2 * random.real() - 1)
      return strayFrom(context, parent.individual, mate.individual, { ...parent.reach, distance })
    }
    const hasBred = showing.add(breed, MISSES.ofChildren)
    parent.turns += hasBred ? 1 : Infinity
    added += Number(hasBred)
  }
}

/** It goes with the human evaluator alone, and so is not in the list of those that any project may choose. */
export const byEye = defineAlgorithm({
  name: BY_EYE,
  summary:
    'For the human evaluator: each gallery is your favourites, and children of the designs that you chose.',
  settings: z.object({
    population: z.int().min(2).max(100).default(12).describe('Designs in each gallery.'),
  }),
  usesOperators: true,
  check(settings, { project }, problems) {
    if (!isHuman(project.evaluator)) throw new InputError(`"${BY_EYE}" needs the "human" evaluator.`)
    const { islands, localSearch } = settings as {
      islands?: { count: number }
      localSearch?: { kind: string }
    }
    const refuse = (field: string, message: string): void =>
      problems.error(['search', field], message, [
        { label: 'Remove it', edits: [{ path: ['search', field] }] },
      ])
    if (islands && islands.count > 1) refuse('islands', 'A run bred by eye has one gallery, and no islands.')
    if (localSearch && localSearch.kind !== 'none')
      refuse('localSearch', 'A run bred by eye has no scores for a local search to go by.')
  },
  create({ population: size }, context) {
    let verdict: Verdict = { parents: [], stray: 0, edited: [] }
    let shown: Individual[] = []
    return {
      heed: (given) => void (verdict = given),
      ask(population, generation) {
        const showing = new Showing(context)
        const { parents, edited } = verdict
        const living = new Set(population.map(({ id }) => id))
        for (const { individual, stars } of parents) {
          if (stars < Math.min(STARS_TO_BE_KEPT, parents[0].stars)) break
          // No one returns to a population, so the favourite of an earlier gallery comes back as its copy.
          const { id, genome } = individual
          showing.keep(living.has(id) ? individual : new Individual(genome, 'carry-over', [id]))
        }
        const kept = showing.designs.length
        for (const design of generation === 0 ? context.given.splice(0) : edited) showing.offer(design)
        const room = size - showing.designs.length
        // However many are kept, there must be something new to look at.
        if (parents.length > 0) addChildren(context, showing, Math.max(room, Math.ceil(size / 2)), verdict)
        else addFounders(context, showing, room)
        if (showing.designs.length === kept)
          throw showing.refusal(
            kept > 0 ? 'Choose others, or change how far to stray.' : 'Loosen the rules, and run it again.',
          )
        shown = showing.designs
        return shown.filter(({ id }) => !living.has(id))
      },
      tell: () => shown,
      favourite: () => (verdict.parents.length > 0 ? shown[0] : undefined),
    }
  },
})
