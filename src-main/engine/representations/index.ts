import { oneOf } from '../kinds.ts'
import type { RepresentationKind } from './definition.ts'
import { library } from './library/index.ts'

export const representations: readonly RepresentationKind[] = [library]

export const representationSchema = oneOf('kind', representations)
