import { NO_ADDITIONS, onceForEach, type Additions } from '../additions.ts'
import { oneOf } from '../kinds.ts'
import { cgpWith } from './cgp/index.ts'
import type { RepresentationKind } from './definition.ts'
import { genesWith } from './genes/index.ts'
import { libraryWith } from './library/index.ts'
import { neat } from './neat/index.ts'
import { pixels } from './painting/pixels.ts'
import { shapes } from './painting/shapes.ts'

export const representationsWith = onceForEach((added: Additions) => {
  const kinds: readonly RepresentationKind[] = [
    libraryWith(added),
    genesWith(added),
    cgpWith(added),
    neat,
    pixels,
    shapes,
  ]
  return { kinds, schema: oneOf('kind', kinds) }
})

export const { kinds: representations, schema: representationSchema } = representationsWith(NO_ADDITIONS)
