export interface Group {
  name: string
  runs: number[]
}

/** The reverse of `compareLink`. A name may hold anything, so the last `=` is the one that counts. */
export function groupsIn(written: unknown): Group[] {
  return [written ?? []].flat().flatMap((text) => {
    const match = /^(.+)=(\d+(?:,\d+)*)$/s.exec(String(text))
    return match ? [{ name: match[1], runs: match[2].split(',').map(Number) }] : []
  })
}
