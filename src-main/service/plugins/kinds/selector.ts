import type { z } from 'zod'
import { defineSelector, type Selector } from '#engine/selection/definition.ts'
import { counted } from '#shared/numbers.ts'
import type * as Api from 'cultivar/plugin'
import { BreedingView, individualOf } from '../members.ts'
import { shown, type Site } from '../site.ts'
import { headOf, type Checked } from './kind.ts'

export function selectorOf(own: Checked<Api.Selector<z.ZodObject>>, site: Site): Selector {
  return defineSelector({
    ...headOf(own),
    select(settings, count, from) {
      const picked = site.call(() => own.select(settings, count, new BreedingView(from)))
      if (!Array.isArray(picked) || picked.length !== count)
        throw site.fault(
          `must pick ${counted(count, 'parent')}, but gave ${Array.isArray(picked) ? picked.length : shown(picked)}.`,
        )
      const living = new Set(from.population)
      return Array.from(picked, (member) => {
        const individual = individualOf(member)
        if (individual && living.has(individual)) return individual
        throw site.fault(`picked ${shown(member)}, which is not in the population.`)
      })
    },
  })
}
