import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { ByteWriter } from '#engine/bytes.ts'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { libraryOperators } from '#engine/representations/library/operators/index.ts'
import { Tuning } from '#engine/tuning.ts'
import { InputError } from '#shared/problems.ts'
import { load } from '../../support/engine.ts'
import { project } from '../../support/projects.ts'
import { faultsOf, isEasyToDraw, randomLibrary } from './randomLibrary.ts'

test('no chain of operators, on any library, yields an invalid individual or changes a parent', async () => {
  const uses = new Map(libraryOperators.map(({ name }) => [name, 0]))
  // Those that suit every library get most of the turns otherwise.
  const operators = Object.fromEntries(libraryOperators.map(({ name, suits }) => [name, suits ? 2 : 1]))
  const check = (library, seed) => {
    fc.pre(isEasyToDraw(library))
    const { plan } = load(project(library, { search: { operators, sigma: 0.3, adapt: false } }))
    const { representation, search, ranking } = plan
    const random = new Random(seed)
    const tuning = new Tuning(search.settings, ranking)
    const views = new Map()
    const admit = (individual) => {
      const view = representation.view(individual.genome)
      expect(faultsOf(library, view), `${individual.operator}\n${view.text}`).toEqual([])
      expect(representation.print(individual.genome)).toBe(view.text)
      views.set(individual, view)
      return individual
    }

    let population
    try {
      population = [0, 1, 2].map(() => admit(new Individual(representation.create(random), 'random', [])))
    } catch (error) {
      fc.pre(!(error instanceof InputError))
      throw error
    }
    for (let step = 0; step < 60; step++) {
      const litter = []
      search.variation(
        { nextParent: () => random.pick(population), population, ranking, random, tuning },
        litter,
      )
      for (const child of litter) {
        population[random.below(3)] = admit(child)
        uses.set(child.operator, uses.get(child.operator) + 1)
      }
    }
    for (const [{ genome }, view] of views) {
      const writer = new ByteWriter()
      representation.encode(genome, writer)
      expect(JSON.stringify(representation.view(representation.decode(writer.written())))).toBe(
        JSON.stringify(view),
      )
      expect(JSON.stringify(representation.view(genome))).toBe(JSON.stringify(view))
    }
  }
  await fc.assert(fc.property(randomLibrary, fc.nat(), check), { numRuns: 200, endOnFailure: true })
  for (const [name, count] of uses) expect(count, name).toBeGreaterThan(5)
})
