interface RunTable {
  name: string
  /** What its rows must be copied in the order of. */
  order?: string
  /** The rows that a fork at `@generation`, whose last id is `@individuals`, takes. Left out, all of them. */
  forked?: string
  /** Its rows may be a megabyte each. */
  isHeavy?: boolean
}

const SO_FAR = 'generation <= @generation'

/** Every table that holds part of a run. Its place in an experiment is the experiment's. */
export const RUN_TABLES: readonly RunTable[] = [
  { name: 'run_projects' },
  { name: 'run_plugins', isHeavy: true },
  { name: 'run_columns', isHeavy: true },
  { name: 'run_tags' },
  { name: 'run_fleets', forked: 'FALSE' },
  { name: 'given_genomes' },
  { name: 'checkpoints', forked: 'FALSE' },
  { name: 'settings_changes', order: 'id', forked: 'generation < @generation' },
  { name: 'generations', forked: SO_FAR },
  { name: 'generation_fitness', forked: SO_FAR },
  { name: 'blocks', order: 'last_generation', forked: 'last_generation <= @generation', isHeavy: true },
  { name: 'evaluations', forked: SO_FAR },
  { name: 'pictures', forked: SO_FAR, isHeavy: true },
  { name: 'log', order: 'id', forked: `${SO_FAR} AND level != 'info' AND individual <= @individuals` },
  { name: 'notes', forked: 'individual <= @individuals' },
  { name: 'ratings', forked: SO_FAR },
  { name: 'breedings', forked: SO_FAR },
  { name: 'newcomers', order: 'rowid', forked: SO_FAR },
]
