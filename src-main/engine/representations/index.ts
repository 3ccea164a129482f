import { oneOf } from '../kinds.ts'
import { cgp } from './cgp/index.ts'
import type { RepresentationKind } from './definition.ts'
import { genes } from './genes/index.ts'
import { library } from './library/index.ts'
import { neat } from './neat/index.ts'

export const representations: readonly RepresentationKind[] = [library, genes, cgp, neat]

export const representationSchema = oneOf('kind', representations)
