// Headings and titles for the settings of which there are too many to read as one list.
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { propertiesOf } from '#shared/editing/schemas.ts'

interface Group {
  heading: string
  /** The group is there if the search has this field. */
  key: string
  /** Each field's title. */
  fields: Record<string, string>
}

const GROUPS: readonly Group[] = [
  {
    heading: 'Species',
    key: 'compatibility',
    fields: {
      species: 'Species wanted',
      threshold: 'Threshold',
      compatibility: 'Distance',
      stagnation: 'Stagnation',
      refocus: 'Refocus after',
    },
  },
  {
    heading: 'Survival',
    key: 'compatibility',
    fields: {
      kill: 'Share killed',
      keepSurvivors: 'Keep survivors',
      elites: 'Elites',
      largeSpecies: 'Large species',
    },
  },
  {
    heading: 'Crossover',
    key: 'addNode',
    fields: {
      crossoverRate: 'Crossover rate',
      averaging: 'Averaging',
      ties: 'Of equal parents',
      stayDisabled: 'Stay disabled',
      interspecies: 'Across species',
    },
  },
  {
    heading: 'Mutation of weights',
    key: 'addNode',
    fields: { mutateWeights: 'Weights', mutateBiases: 'Biases', power: 'Power', replace: 'Draw afresh' },
  },
  {
    heading: 'Mutation of structure',
    key: 'addNode',
    fields: {
      addNode: 'Add a node',
      addConnection: 'Add a link',
      removeConnection: 'Remove a link',
      toggle: 'Toggle a link',
      changeActivation: 'New activation',
    },
  },
]

/** The schema in parts. What no group names comes first, but for the islands, which wrap all the rest. */
export function groupsOf(schema: JsonSchema): { heading: string; schema: JsonSchema }[] {
  const all = propertiesOf(schema)
  const groups = GROUPS.filter(({ key }) => key in all)
  if (groups.length === 0) return [{ heading: '', schema }]
  const part = (heading: string, fields: [string, string?][]) => ({
    heading,
    schema: {
      ...schema,
      properties: Object.fromEntries(
        fields.filter(([name]) => name in all).map(([name, title]) => [name, { ...all[name], title }]),
      ),
    },
  })
  const rest = Object.keys(all).filter(
    (name) => name !== 'islands' && !groups.some(({ fields }) => name in fields),
  )
  return [
    part(
      '',
      rest.map((name) => [name]),
    ),
    ...groups.map(({ heading, fields }) => part(heading, Object.entries(fields))),
    part('Several populations', [['islands']]),
  ]
}
