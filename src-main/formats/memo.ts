import { InputError } from '#shared/problems.ts'

/** Works something out once for each of the latest few keys. A refusal is kept too, since it costs as much. */
export class Memo<Result> {
  private readonly kept = new Map<string, Result | InputError>()
  private readonly most: number

  constructor(most = 3) {
    this.most = most
  }

  get(key: unknown, work: () => Result): Result {
    const name = JSON.stringify(key)
    let result = this.kept.get(name)
    try {
      result ??= work()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      result = error
    }
    this.kept.delete(name)
    this.kept.set(name, result)
    if (this.kept.size > this.most) this.kept.delete([...this.kept.keys()][0])
    if (result instanceof InputError) throw result
    return result
  }
}
