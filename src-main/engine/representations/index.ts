import { oneOf } from '../kinds.ts'
import { cgp } from './cgp/index.ts'
import type { RepresentationKind } from './definition.ts'
import { genes } from './genes/index.ts'
import { library } from './library/index.ts'
import { neat } from './neat/index.ts'
import { pixels } from './painting/pixels.ts'
import { shapes } from './painting/shapes.ts'

export const representations: readonly RepresentationKind[] = [library, genes, cgp, neat, pixels, shapes]

export const representationSchema = oneOf('kind', representations)
