import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { kindsOf, schemaAt } from '#shared/editing/schemas.ts'
import { useFeedback } from '../useFeedback.ts'

/** The schemas of a representation's parts. For use once they have loaded. */
export function useSchemas(): Record<
  'project' | 'library' | 'section' | 'macro' | 'parameter' | 'gene' | 'cgp' | 'neat' | 'pixels' | 'shapes',
  JsonSchema
> {
  const { schemas } = useFeedback()
  const { kinds } = kindsOf(schemas?.representation ?? {})
  const library = kinds.get('library') ?? {}
  const [section, macro, parameter] = ['sections', 'macros', 'parameters'].map((group) =>
    schemaAt(library, 'properties', group, 'additionalProperties'),
  )
  return {
    project: schemas?.project ?? {},
    library,
    cgp: kinds.get('cgp') ?? {},
    neat: kinds.get('neat') ?? {},
    pixels: kinds.get('pixels') ?? {},
    shapes: kinds.get('shapes') ?? {},
    section,
    macro,
    parameter,
    gene: schemaAt(kinds.get('genes'), 'properties', 'genes', 'items'),
  }
}
