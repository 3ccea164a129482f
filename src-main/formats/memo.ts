import { InputError } from '#shared/problems.ts'

const MOST_KEPT = 3

/** Works something out once for each of the latest few keys. A refusal is kept too, since it costs as much. */
export class Memo<Result> {
  private readonly kept = new Map<string, Result | InputError>()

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
    if (this.kept.size > MOST_KEPT) this.kept.delete([...this.kept.keys()][0])
    if (result instanceof InputError) throw result
    return result
  }
}
