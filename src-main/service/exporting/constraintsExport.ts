import { exportConstraints, type ExportedConstraints } from '#formats/ugp3/constraintsExport.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'

/** The project's library as ugp3 constraints. Throws if the project has errors. */
export function constraintsOf(loaded: LoadedProject): ExportedConstraints {
  const { name, representation } = loaded.requirePlan().project
  return exportConstraints(name, representation)
}
