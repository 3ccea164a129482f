// What a search learns about itself as it goes: which operators pay, how far to mutate, and how hard to select.
import { isCopy, type Individual } from './individual.ts'
import type { Random } from './random.ts'
import type { Ranking } from './ranking.ts'

/** An operator's reward for a child that beats its parents, and for one that beats the whole population. */
const REWARD = { gain: 1, record: 3 }
/** What a gain counts for if it is only on a later one of objectives that are ranked in order. */
const LESSER_GAIN = 0.25
/** How much of the operators' records is kept with each birth. */
const MEMORY = 0.99
/** The bandit starts out as if each operator had earned this much reward at the average rate. */
const PRIOR = 1
const GREED = 2
/** An operator that never pays keeps about this share of its weight, and so can show when its time has come. */
const FLOOR = 0.1
/** The share of gains at which the tournament settles in the middle of its range. */
const EVEN_GAINS = 0.03
const MOST_SIGMA = 0.98

interface Arm {
  name: string
  /** Its share before anything is known. */
  weight: number
}

/** A setting that moves toward targets, and how many steps it has taken. */
interface Adapting {
  value: number
  steps: number
}

interface OperatorRecord {
  uses: number
  reward: number
  sigma: Adapting
}

export interface TuningState {
  operators: Record<string, OperatorRecord>
  tournament?: Adapting
}

/** The fields of a search that bear on it. */
export interface TuningSettings {
  adapt?: boolean
  sigma?: number
  inertia?: number
  selection?: { size?: number; sizes?: [least: number, most: number] }
}

const isLevelWith = (child: Individual, parent: Individual): boolean =>
  child.isSound && parent.isSound && child.fitness[0] === parent.fitness[0]

export class Tuning {
  private readonly settings: TuningSettings
  private readonly ranking: Ranking
  private readonly state: TuningState
  /** From a child's birth until it is scored. */
  private readonly repeats = new WeakMap<Individual, number>()

  constructor(settings: TuningSettings, ranking: Ranking, saved?: TuningState) {
    const { size = 1, sizes } = settings.selection ?? {}
    const tournament =
      sizes && settings.adapt !== false
        ? { value: Math.min(sizes[1], Math.max(sizes[0], size)), steps: 0 }
        : undefined
    this.settings = settings
    this.ranking = ranking
    this.state = saved ?? { operators: {}, tournament }
  }

  /** Nothing unless it adapts. */
  get tournamentSize(): number | undefined {
    return this.state.tournament?.value
  }

  /** A bandit: each arm's weight is multiplied by a power of how its recent reward compares with the average. */
  choose<One extends Arm>(arms: readonly One[], random: Random): One | undefined {
    if (!this.settings.adapt) return random.pickWeighted(arms)
    const records = arms.map(({ name }) => this.recordOf(name))
    const total = (figure: 'uses' | 'reward'): number =>
      records.reduce((sum, record) => sum + record[figure], 0)
    const average = (total('reward') + 1) / (total('uses') + 5)
    const odds = arms.map((arm, place) => {
      const { uses, reward } = records[place]
      return { arm, weight: arm.weight * (FLOOR + ((reward + PRIOR) / (uses * average + PRIOR)) ** GREED) }
    })
    return random.pickWeighted(odds)?.arm
  }

  /** Each mutation has its own: removing ten nodes at once may pay where altering two does not. */
  sigmaOf(name: string): number {
    return this.recordOf(name).sigma.value
  }

  noteRepeats(child: Individual, count: number): void {
    this.repeats.set(child, count)
  }

  /** `population` is the one that the scored children were bred from. */
  learn(population: readonly Individual[], born: readonly Individual[]): void {
    const { settings, state, ranking } = this
    if (population.length === 0 || !(settings.adapt || state.tournament)) return
    const living = new Map(population.map((member) => [member.id, member]))
    const records = Object.values(state.operators)
    for (const child of born) {
      if (isCopy(child) || child.operator === 'edit') continue
      // One that has no parent is held against the middle of the population.
      const parents =
        child.parents.length > 0
          ? child.parents.flatMap((id) => living.get(id) ?? [])
          : [population[population.length >> 1]]
      // In an asynchronous search they may have died meanwhile.
      if (parents.length === 0) continue
      const isGain = parents.every((parent) => ranking.gains(child, parent))
      // Of objectives that are ranked in order, only a change in the first counts in full.
      const isLevel = ranking.isPareto
        ? !isGain && ranking.mayReplace(child, parents[0])
        : parents.some((parent) => isLevelWith(child, parent))
      const sizes = settings.selection?.sizes
      const isStride = isGain && !isLevel
      if (state.tournament && sizes)
        this.move(state.tournament, sizes[Number(isStride)], isStride ? 1 : EVEN_GAINS)

      const record = state.operators[child.operator]
      if (!record) continue
      for (const other of records) [other.uses, other.reward] = [other.uses * MEMORY, other.reward * MEMORY]
      record.uses++
      if (isGain)
        record.reward +=
          (ranking.gains(child, population[0]) ? REWARD.record : REWARD.gain) * (isLevel ? LESSER_GAIN : 1)
      const count = this.repeats.get(child)
      if (count === undefined) continue
      // A gain might have gone further, a change without effect was too small, and a loss was too large.
      const target = isGain
        ? 1 - 1 / (4 * count)
        : ranking.mayReplace(child, parents[0])
          ? 1
          : 0.8 * record.sigma.value
      this.move(record.sigma, Math.min(MOST_SIGMA, target))
    }
  }

  /** For the dashboard. Sigma is the mean of the mutations', by how much each was used of late. */
  gauges(): Record<string, number> | undefined {
    const { operators, tournament } = this.state
    const mutations = Object.values(operators).filter(({ sigma }) => sigma.steps > 0)
    const uses = mutations.reduce((total, record) => total + record.uses, 0)
    if (!tournament && uses === 0) return undefined
    const rounded = (value: number): number => Math.round(1000 * value) / 1000
    return {
      ...(uses > 0 && {
        sigma: rounded(
          mutations.reduce((total, record) => total + record.uses * record.sigma.value, 0) / uses,
        ),
      }),
      ...(tournament && { tournament: rounded(tournament.value) }),
    }
  }

  save(): TuningState {
    return this.state
  }

  /** The first steps are longer, since the starting value is only a guess. An inertia of 1 holds it all the same. */
  private move(setting: Adapting, target: number, share = 1): void {
    const { inertia = 0.9 } = this.settings
    const rate = (1 - inertia) * (1 + 2 / (setting.steps + 1))
    setting.value += share * Math.min(1, rate) * (target - setting.value)
    setting.steps += share
  }

  private recordOf(name: string): OperatorRecord {
    return (this.state.operators[name] ??= {
      uses: 0,
      reward: 0,
      sigma: { value: this.settings.sigma ?? 0, steps: 0 },
    })
  }
}
