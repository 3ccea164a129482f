// The functions that a plug-in is given. Each checks a definition, and hands it to the engine's function of the same name.
import path from 'node:path'
import { z } from 'zod'
import type { Additions } from '#engine/additions.ts'
import type { Kind } from '#engine/kinds.ts'
import { parameterTypes } from '#engine/parameters/index.ts'
import { graphMutations } from '#engine/representations/cgp/mutation/index.ts'
import { crossovers } from '#engine/representations/genes/crossover/index.ts'
import { geneFields } from '#engine/representations/genes/gene.ts'
import { mutations } from '#engine/representations/genes/mutation/index.ts'
import { libraryOperators } from '#engine/representations/library/operators/index.ts'
import { structuralTypes } from '#engine/representations/library/schema.ts'
import { selectors } from '#engine/selection/index.ts'
import type { TaskKind } from '#evaluation/task/definition.ts'
import { tasks } from '#evaluation/task/index.ts'
import type { PluginAddition } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { messageOf, suggest, type Problems } from '#shared/problems.ts'
import type * as Api from 'cultivar/plugin'
import type { PluginFiles } from './files.ts'
import { HOOK_NAMES, type Hook } from './hooks.ts'
import { crossoverOf, mutationOf } from './kinds/genes.ts'
import { graphMutationOf } from './kinds/graphMutation.ts'
import { isFunction, type Checked } from './kinds/kind.ts'
import { libraryOperatorOf } from './kinds/libraryOperator.ts'
import { parameterTypeOf } from './kinds/parameterType.ts'
import { selectorOf } from './kinds/selector.ts'
import { taskOf } from './kinds/task.ts'
import { moduleLoader } from './modules.ts'
import { shown, Site } from './site.ts'

export interface Plugins extends Additions {
  tasks: readonly TaskKind[]
  hooks: readonly Hook[]
  /** All of those, in words. */
  listed: readonly PluginAddition[]
}

interface Family {
  what: string
  builtIn: readonly string[]
  /** The function that a definition must have. */
  method: string
  /** The fields that a project writes beside the definition's own settings. */
  taken: readonly string[]
}

const namesOf = (...lists: (readonly { name: string }[])[]): string[] => lists.flat().map(({ name }) => name)
/** What a history calls the births that come from no operator. */
const BIRTHS = ['random', 'copy', 'given', 'edit', 'mutant', 'rescore', 'carry-over', 'reorder']
/** A history tells the two apart only by name. */
const OF_GENES = {
  builtIn: [...namesOf(mutations, crossovers), ...BIRTHS],
  method: 'prepare',
  taken: ['kind', 'probability'],
}

const FAMILIES = {
  parameterTypes: {
    what: 'parameter type',
    builtIn: namesOf(parameterTypes, structuralTypes),
    method: 'domain',
    taken: ['type', ...Object.keys(geneFields.shape)],
  },
  mutations: { what: 'mutation', ...OF_GENES },
  crossovers: { what: 'crossover', ...OF_GENES },
  libraryOperators: {
    what: 'library operator',
    builtIn: [...namesOf(libraryOperators), ...BIRTHS],
    method: 'apply',
    taken: [],
  },
  graphMutations: {
    what: 'graph mutation',
    builtIn: [...namesOf(graphMutations), ...BIRTHS],
    method: 'apply',
    taken: ['kind', 'weight'],
  },
  // A run's tuning reads "sizes" from any selection.
  selectors: { what: 'selector', builtIn: namesOf(selectors), method: 'select', taken: ['kind', 'sizes'] },
  tasks: { what: 'task', builtIn: namesOf(tasks), method: 'create', taken: ['kind'] },
} satisfies Record<string, Family>
type Lists = { [List in keyof typeof FAMILIES]: Plugins[List][number][] }

function checkKind(given: unknown, { builtIn, method, taken }: Family, site: Site): Kind {
  const { name, summary, settings = z.object({}), [method]: main } = fieldsOf(given)
  if (typeof name !== 'string' || !/^[a-z][a-z\d-]{0,39}$/.test(name) || name in Object.prototype)
    throw site.fault('needs a name of up to 40 small letters, digits and hyphens, such as "my-own".')
  if (builtIn.includes(name)) throw site.fault('has the name of a built-in one. Choose another.')
  if (typeof summary !== 'string') throw site.fault('needs a summary, for the forms to show.')
  if (!isFunction(main)) throw site.fault(`needs the function "${method}".`)
  if (!(settings instanceof z.ZodObject)) throw site.fault('needs settings made with z.object.')
  const clash = taken.find((field) => field in settings.shape)
  if (clash) throw site.fault(`cannot have a setting "${clash}", which Cultivar uses itself.`)
  try {
    // A run stores its settings as parsed, and parses them again.
    for (const io of ['input', 'output'] as const) z.toJSONSchema(settings, { io })
  } catch (error) {
    throw site.fault(`has settings that are not plain JSON: ${messageOf(error)}.`)
  }
  return { name, summary, settings }
}

/** Runs the plug-ins, and gives what they add. Nothing if it reported an error. */
export function runPlugins(files: PluginFiles, problems: Problems): Plugins | undefined {
  const names = new Map([...files.sources.keys()].map((name) => [path.resolve(files.folder, name), name]))
  const load = moduleLoader(files)
  const lists: Lists = {
    parameterTypes: [],
    mutations: [],
    crossovers: [],
    libraryOperators: [],
    graphMutations: [],
    selectors: [],
    tasks: [],
  }
  const hooks: Hook[] = []
  const listed: PluginAddition[] = []
  const defined: { name: string; family: Family; place: string }[] = []
  let running: string | undefined

  function siteOf(file: string, what: string, name: unknown): Site {
    const site = new Site(names, file, typeof name === 'string' ? `The ${what} "${name}"` : `A ${what}`)
    if (running !== file) throw site.fault('comes too late: define it as the plug-in loads.')
    listed.push({ file, what, name: String(name) })
    return site
  }

  function toolsFor(file: string): Api.Cultivar {
    const definer =
      <List extends keyof Lists, Own>(
        list: List,
        adapt: (own: Checked<Own>, site: Site) => Lists[List][number],
      ) =>
      (given: unknown): void => {
        const family: Family = FAMILIES[list]
        const site = siteOf(file, family.what, fieldsOf(given).name)
        const kind = checkKind(given, family, site)
        const rival = defined.find(
          (other) => other.name === kind.name && other.family.builtIn === family.builtIn,
        )
        if (rival) throw site.fault(`has a name that is already defined, at ${rival.place}.`)
        defined.push({ name: kind.name, family, place: site.place })
        ;(lists[list] as Lists[List][number][]).push(adapt({ ...(given as Own), ...kind }, site))
      }
    return {
      z,
      defineParameterType: definer('parameterTypes', parameterTypeOf),
      defineMutation: definer('mutations', mutationOf),
      defineCrossover: definer('crossovers', crossoverOf),
      defineLibraryOperator: definer<'libraryOperators', Api.LibraryOperator>(
        'libraryOperators',
        libraryOperatorOf,
      ),
      defineGraphMutation: definer('graphMutations', graphMutationOf),
      defineSelector: definer('selectors', selectorOf),
      defineTask: definer('tasks', taskOf),
      on(name, listener) {
        const site = siteOf(file, 'hook', name)
        if (!HOOK_NAMES.includes(name)) throw site.fault(`is unknown.${suggest(String(name), HOOK_NAMES)}`)
        if (!isFunction(listener)) throw site.fault(`needs a function, not ${shown(listener)}.`)
        hooks.push({ name, listener, file, site })
      },
    }
  }

  const areLoaded = files.entries.every((file, index) =>
    problems.attempt(['plugins', index], () => {
      const site = new Site(names, file, 'The plug-in')
      const exported = site.call(() => load(path.resolve(files.folder, file)))
      const plugin = (isFunction(exported) ? exported : fieldsOf(exported).default) as Api.Plugin
      if (!isFunction(plugin)) throw site.fault('must have a function as its default export.')
      running = file
      site.call(() => plugin(toolsFor(file)))
      return true
    }),
  )
  running = undefined
  return areLoaded ? { ...lists, hooks, listed } : undefined
}
