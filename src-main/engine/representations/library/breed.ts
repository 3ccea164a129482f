// Where individuals are made: drawn from nothing or edited, then repaired and checked.
import type { PlacedRule } from '#shared/formula/compile.ts'
import { InputError, type Problems } from '#shared/problems.ts'
import type { Random } from '../../random.ts'
import { warnIfRare } from '../../rareRules.ts'
import { encodeLayout } from './codec.ts'
import { Draft } from './draft.ts'
import { LibraryGenome } from './genome.ts'
import { Grower, Overgrown } from './grow.ts'
import { Census, Layout } from './layout.ts'
import type { Library } from './model.ts'
import { structuralMutations } from './operators/index.ts'
import { shortfallOf, type Shortfall } from './rules.ts'
import type { Frame } from './tree.ts'

/** Counted in nodes handled, so that giving up takes about as long whatever the individuals' size. */
const EFFORT = 2_000_000
const STEPS_WITHOUT_GAIN = 200

interface Attempt {
  genome: LibraryGenome
  shortfall: Shortfall
}

/** Repairs a draft and makes it a genome; nothing if it cannot be repaired. */
export function finish(library: Library, build: () => Draft | undefined): Attempt | undefined {
  try {
    const draft = build()
    if (!draft?.repair()) return undefined
    const { layout } = draft
    return {
      genome: new LibraryGenome(library, encodeLayout(layout), layout),
      shortfall: shortfallOf(library, layout),
    }
  } catch (error) {
    if (error instanceof Overgrown) return undefined
    throw error
  }
}

function mutated(library: Library, genome: LibraryGenome, random: Random): Attempt | undefined {
  const [mutation, strength] = [random.pick(structuralMutations), random.share()]
  return finish(library, () => {
    const draft = new Draft(library, genome.copy(), random)
    return mutation?.apply(draft, strength) ? draft : undefined
  })
}

function drawUnchecked(library: Library, census: Census, random: Random): Attempt | undefined {
  return finish(library, () => {
    const root = new Grower(library, census, random, library.root.height - 1).grow(library.root, 0) as Frame
    return new Draft(library, new Layout(root), random)
  })
}

export function checkRareRules(library: Library, random: Random, problems: Problems): void {
  const rules = [...library.macros, ...library.sections, library].flatMap(
    (owner): PlacedRule<never>[] => owner.rules,
  )
  const shortfalls: Shortfall[] = []
  for (let draws = 0, effort = 0; rules.length > 0 && draws < 200 && effort < EFFORT / 40; draws++) {
    const census = new Census()
    const attempt = drawUnchecked(library, census, random)
    if (attempt) shortfalls.push(attempt.shortfall)
    effort += census.nodes + census.frames
  }
  for (const rule of rules) {
    const met = shortfalls.filter(({ broken }) => !broken.has(rule)).length
    warnIfRare(
      rule.path,
      met,
      shortfalls.length,
      'Draws are mended until they do, which is slow and makes them alike.',
      problems,
    )
  }
}

/** A random valid individual. A draw that breaks a rule is mutated towards it, as luck alone may never do. */
export function createGenome(library: Library, random: Random, mostEffort = EFFORT): LibraryGenome {
  let nearest: Shortfall | undefined
  for (let effort = 0; effort < mostEffort;) {
    const census = new Census()
    let current = drawUnchecked(library, census, random)
    effort += 200 + 20 * (census.nodes + census.frames)
    for (let idle = 0; current && idle < STEPS_WITHOUT_GAIN && effort < mostEffort; idle++) {
      if (current.shortfall.total === 0) return current.genome
      const next = mutated(library, current.genome, random)
      effort += 20 + current.genome.layout.nodes.length + current.genome.layout.frames.length
      if (!next || next.shortfall.total > current.shortfall.total) continue
      if (next.shortfall.total < current.shortfall.total) idle = 0
      current = next
    }
    if (current?.shortfall.total === 0) return current.genome
    if (current && current.shortfall.total < (nearest?.total ?? Infinity)) nearest = current.shortfall
  }
  throw new InputError(
    nearest
      ? `No valid individual could be made: even the nearest breaks ${nearest.example}.`
      : 'No valid individual could be made: a reference that cannot be left out has nothing to refer to, or the parts that cannot be left out exceed maxNodes.',
  )
}
