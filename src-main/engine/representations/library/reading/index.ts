import { LineError } from '#shared/problems.ts'
import type { LibraryGenome } from '../genome.ts'
import type { Library } from '../model.ts'
import { Grammar } from './grammar.ts'
import { Search } from './search.ts'
import { Exhausted, Source } from './source.ts'

/** From the text as the library prints it to the text as a person writes it. */
const PASSES = [
  { isExact: true, isHandWritten: false },
  { isExact: true, isHandWritten: true },
  { isExact: false, isHandWritten: true },
]
/** Forgiving keeps a number for each character. */
const LONGEST_FORGIVEN = 2 ** 24
const TOO_AMBIGUOUS = 'the library can read this text in too many ways to try them all.'

/** The individual that prints as `text`, names aside. Throws a `LineError` if there is none. */
export function readText(library: Library, text: string): LibraryGenome {
  let first: LineError | undefined
  // An accent is one character or two, depending on where it was typed.
  for (const spelling of new Set([text, text.normalize('NFC'), text.normalize('NFD')])) {
    try {
      return readSpelling(library, spelling)
    } catch (error) {
      if (!(error instanceof LineError)) throw error
      first ??= error
    }
  }
  throw first
}

function readSpelling(library: Library, text: string): LibraryGenome {
  const grammar = new Grammar(library)
  let error = new LineError(undefined, TOO_AMBIGUOUS)
  for (const { isExact, isHandWritten } of PASSES) {
    if (!isExact && text.length > LONGEST_FORGIVEN) break
    const source = new Source(text, isExact)
    const search = new Search(library, grammar, source, isHandWritten)
    let [fits, isComplete] = [false, true]
    try {
      const genome = (fits = search.fits()) && search.run()
      if (genome) return genome
    } catch (thrown) {
      if (!(thrown instanceof Exhausted)) throw thrown
      isComplete = false
    }
    const { fault } = search
    const found = fits
      ? fault && new LineError(fault.at === undefined ? undefined : source.lineAt(fault.at), fault.reason)
      : source.failure()
    if (found)
      error = isComplete
        ? found
        : new LineError(found.line, `${found.reason} That is the best reading found: ${TOO_AMBIGUOUS}`)
  }
  throw error
}
