import type { ParameterType } from './parameters/definition.ts'
import type { GraphMutation } from './representations/cgp/mutation/definition.ts'
import type { Crossover } from './representations/genes/crossover/definition.ts'
import type { Mutation } from './representations/genes/mutation/definition.ts'
import type { LibraryOperator } from './representations/library/operators/definition.ts'
import type { Selector } from './selection/definition.ts'

/** What one project's plug-ins add to the lists of kinds. The lists themselves never change. */
export interface Additions {
  parameterTypes: readonly ParameterType[]
  mutations: readonly Mutation[]
  crossovers: readonly Crossover[]
  libraryOperators: readonly LibraryOperator[]
  graphMutations: readonly GraphMutation[]
  selectors: readonly Selector[]
}

export const NO_ADDITIONS: Additions = {
  parameterTypes: [],
  mutations: [],
  crossovers: [],
  libraryOperators: [],
  graphMutations: [],
  selectors: [],
}

/** Schemas are slow to build, and the editor needs them at every key press. */
export function onceForEach<Key extends object, Built>(build: (key: Key) => Built): (key: Key) => Built {
  const built = new WeakMap<Key, Built>()
  return (key) => built.get(key) ?? (built.set(key, build(key)).get(key) as Built)
}
