// Runs in which a person's choices take the place of scores.

/** The evaluator's kind, and the algorithm that goes with it. */
export const HUMAN = 'human'
export const BY_EYE = 'by-eye'

/** To pick a design is to give it all of them. */
export const MOST_STARS = 5
export const USUAL_STRAY = 0.5

export interface Rating {
  id: number
  stars: number
}

/** What a generation was bred from. With no parents, its designs are random. */
export interface Breeding {
  /** The generation whose gallery the parents were chosen in. */
  gallery: number
  /** From 0 for the least change to 1 for nearly a new design. */
  stray: number
  /** The best liked first. */
  parents: Rating[]
}

export interface Gallery {
  generation: number
  /** No stars means not chosen. Those that are kept were favourites of the gallery that this was bred from. */
  designs: (Rating & { isKept: boolean; isEdited: boolean })[]
  /** Null for the first. */
  origin: Breeding | null
  /** The galleries around this one, each with the design that stands for it and the gallery that it was bred from. */
  trail: { generation: number; cover: number; from: number | null }[]
}

export const isHuman = (evaluator: unknown): boolean =>
  (evaluator as { kind?: unknown } | null | undefined)?.kind === HUMAN

/** A person needs `by-eye`, and scores need any other. The one that is chosen is offered even if it is wrong. */
export const offeredAlgorithms = (names: string[], isByEye: boolean, chosen: string): string[] =>
  names.filter((name) => (name === BY_EYE) === isByEye || name === chosen)

/** `consequence` ends the sentence. */
export const noScores = (subject: string, consequence: string): string =>
  `${subject} is bred by eye and has no scores, so ${consequence}.`
