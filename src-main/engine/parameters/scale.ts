import type { Random } from '../random.ts'

interface ScaleSettings {
  min: number
  max: number
  /** Absent or 0 for a continuous scale. */
  step?: number
  isOrdered?: boolean
  isLog?: boolean
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e')
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent))
}

/** The values that one number may take. */
export class Scale {
  readonly min: number
  /** The highest value, which a step may leave short of the max that was asked for. */
  readonly max: number
  readonly step: number
  readonly count: number
  /** False where the numbers are only names, so that "between" means nothing. */
  readonly isOrdered: boolean
  readonly isLog: boolean
  /** The ends once warped, and the distance between them. Operators do their arithmetic there. */
  readonly low: number
  readonly high: number
  readonly span: number
  /** Counting in whole units of the last decimal gives 0.9 rather than 0.9000000000000001. */
  private readonly unitsInOne: number
  private readonly firstUnits: number
  private readonly stepUnits: number

  constructor({ min, max, step = 0, isOrdered = true, isLog = false }: ScaleSettings) {
    const decimals = Math.max(decimalsOf(min), decimalsOf(step))
    const isExact = decimals <= 22 && Math.max(-min, max) * 10 ** decimals < 2 ** 51
    this.unitsInOne = isExact ? Number(`1e${decimals}`) : 1
    this.firstUnits = isExact ? Math.round(min * this.unitsInOne) : min
    this.stepUnits = isExact ? Math.round(step * this.unitsInOne) : step
    const last = step ? Math.round((max - min) / step) : 0
    this.count = min === max ? 1 : step ? last + Number(this.valueAt(last) <= max) : Infinity
    this.min = min
    this.max = step ? this.valueAt(this.count - 1) : max
    this.step = step
    this.isOrdered = isOrdered
    this.isLog = isLog
    this.low = this.warp(min)
    this.high = this.warp(this.max)
    this.span = this.high - this.low
  }

  valueAt(index: number): number {
    return (this.firstUnits + this.stepUnits * index) / this.unitsInOne
  }

  indexOf(value: number): number {
    return Math.round((value - this.min) / this.step)
  }

  /** The nearest value that is allowed. Every operator's result passes through here. */
  snap(value: number): number {
    if (!(value > this.min)) return this.min
    if (value >= this.max) return this.max
    return this.step === 0 ? value : this.valueAt(this.indexOf(value))
  }

  warp(value: number): number {
    return this.isLog ? Math.log(value) : value
  }

  /** From a warped position back to an allowed value. */
  settle(position: number): number {
    return this.snap(this.isLog ? Math.exp(position) : position)
  }

  shareOf(value: number): number {
    return this.span === 0 ? 0 : (this.warp(value) - this.low) / this.span
  }

  atShare(share: number): number {
    return share >= 1 ? this.max : share <= 0 ? this.min : this.settle(this.low + share * this.span)
  }

  draw(random: Random): number {
    return this.step === 0 ? this.atShare(random.real()) : this.valueAt(random.below(this.count))
  }

  drawOther(value: number, random: Random): number {
    if (this.step === 0 || this.count === 1) return this.draw(random)
    return this.valueAt(random.other(this.count, this.indexOf(value)))
  }

  /** Moves by a warped distance. On a stepped scale even the least move takes a step. */
  move(value: number, distance: number): number {
    const moved = this.settle(this.warp(value) + distance)
    return moved === value && this.step > 0 ? this.snap(value + Math.sign(distance) * this.step) : moved
  }

  /** The part from `from` to `to`; nothing if no value lies there. */
  part(from: number, to: number): Scale | undefined {
    const near = this.snap(from)
    const min = near < from && this.step > 0 ? this.valueAt(this.indexOf(near) + 1) : near
    const max = Math.min(to, this.max)
    return min <= max ? new Scale({ ...this, min, max }) : undefined
  }

  equals(other: Scale): boolean {
    return (['min', 'max', 'step', 'isOrdered', 'isLog'] as const).every(
      (field) => this[field] === other[field],
    )
  }
}

export function indexScale(count: number, isOrdered: boolean): Scale {
  return new Scale({ min: 0, max: count - 1, step: 1, isOrdered })
}

export const BIT = indexScale(2, false)
