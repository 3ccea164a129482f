const LONGEST = 40

/** Hands out distinct names of ASCII letters, digits and underscores. */
export class Identifiers {
  private readonly taken: Set<string>
  private readonly counts = new Map<string, number>()
  private readonly mend: (name: string) => string

  constructor(reserved: Iterable<string>, mend = (name: string): string => name) {
    this.taken = new Set(reserved)
    this.mend = mend
  }

  /** As like `text` as can be. `fallback` starts it if the text has no letter to start with. */
  claim(text: string, fallback: string): string {
    const words =
      text
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z0-9]+/g) ?? []
    const stem = this.mend(
      words
        .join('_')
        .replace(/^(?![A-Za-z])/, fallback)
        .slice(0, LONGEST),
    )
    let [name, count] = [stem, this.counts.get(stem) ?? 1]
    while (this.taken.has(name)) name = `${stem}_${++count}`
    this.counts.set(stem, count)
    this.taken.add(name)
    return name
  }
}
