// Telling plug-ins of a run's life. It is all worked out from whole generations, so breeding knows nothing of it.
import type { Evolution } from '#engine/evolution.ts'
import { isCopy, type Individual } from '#engine/individual.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import type { EndReason } from '#shared/subjects/runs.ts'
import type * as Api from 'cultivar/plugin'
import { individualOf, memberOf, membersOf } from './members.ts'
import { shown, type Site } from './site.ts'

export const HOOK_NAMES: readonly (keyof Api.Hooks)[] = [
  'start',
  'parents',
  'crossover',
  'mutation',
  'fitness',
  'generation',
  'stop',
]

export interface Hook {
  name: keyof Api.Hooks
  listener: Api.Hooks[keyof Api.Hooks]
  file: string
  site: Site
}

interface Setting {
  number: number
  folder: string
  log(message: string): void
}

export class RunHooks {
  private readonly hooks: readonly Hook[]
  private readonly evolution: Evolution
  private readonly setting: Setting

  constructor(hooks: readonly Hook[], evolution: Evolution, setting: Setting) {
    this.hooks = hooks
    this.evolution = evolution
    this.setting = setting
  }

  started(): void {
    this.call('start', () => undefined)
  }

  bred(candidates: readonly Individual[]): void {
    const { population, plan } = this.evolution
    const children = candidates.filter(
      (one) => one.parents.length > 0 && !isCopy(one) && one.operator !== 'edit',
    )
    if (children.length === 0) return
    const crossover = fieldsOf(plan.search.settings.crossover).kind ?? 'crossover'
    // An individual that is crossed with itself has one parent.
    const isCrossed = ({ parents, operator }: Individual): boolean =>
      parents.length > 1 || operator.split('+')[0] === crossover
    const isMutated = (child: Individual): boolean =>
      isCrossed(child) ? child.operator.includes('+') : child.operator !== 'copy'
    this.call('parents', () => {
      const ids = new Set(children.flatMap(({ parents }) => parents))
      return population.filter(({ id }) => ids.has(id)).map(memberOf)
    })
    this.call('crossover', () => children.filter(isCrossed).map(memberOf))
    this.call('mutation', () => children.filter(isMutated).map(memberOf))
  }

  scored(candidates: readonly Individual[]): void {
    this.call('fitness', () => candidates.map(memberOf))
  }

  /** True if a plug-in asks the run to stop. */
  completed(): boolean {
    let isAsked = false
    this.call('generation', ({ file }) => (why: unknown) => {
      isAsked = true
      this.setting.log(`${file} asks to stop${why === undefined ? '.' : `: ${String(why)}`}`)
    })
    return isAsked
  }

  stopped(reason: EndReason): void {
    this.call('stop', () => reason)
  }

  /** The second argument is made only if someone listens. */
  private call(name: keyof Api.Hooks, detailFor: (hook: Hook) => unknown): void {
    for (const hook of this.hooks) {
      if (hook.name !== name) continue
      const listener = hook.listener as (run: Api.Run, detail: unknown) => void
      hook.site.call(() => listener(this.runFor(hook), detailFor(hook)))
    }
  }

  private runFor({ file }: Hook): Api.Run {
    const { seed, progress, population, best, plan } = this.evolution
    const { number, folder, log } = this.setting
    return {
      number,
      seed,
      folder,
      generation: progress.generation,
      evaluations: progress.evaluations,
      best: best && memberOf(best),
      get population() {
        return membersOf(population)
      },
      textOf(member) {
        const individual = individualOf(member)
        if (!individual) throw new Error(`${shown(member)} is not one of the run's individuals.`)
        return plan.representation.print(individual.genome)
      },
      log: (message) => log(`${file}: ${String(message)}`),
    }
  }
}
