import { SINGULAR } from '#shared/editing/names.ts'
import { compileRules } from '#shared/formula/compile.ts'
import { scopeOf } from '#shared/formula/scope.ts'
import { LIMITS } from '#shared/limits.ts'
import {
  FixableError,
  InputError,
  likelyNameFix,
  suggest,
  type Path,
  type Problems,
} from '#shared/problems.ts'
import { named } from '../../kinds.ts'
import { parameterTypes } from '../../parameters/index.ts'
import { compileFormats, compileMacro, type ParameterSource } from './compileMacro.ts'
import { creationFix, removalFix } from './fixes.ts'
import { tooManyValues } from './grow.ts'
import type { Item, Library, Macro, Range, Section, SlotKind } from './model.ts'
import { contentsVariables } from './rules.ts'
import {
  structuralTypes,
  type LibrarySettings,
  type ParameterSettings,
  type SectionSettings,
} from './schema.ts'
import { checkStructure } from './structure.ts'

const HERE = ['representation']

/** `field` leads from the problem's place to the name, which is mostly in the field `section` or `macro`. */
function finder<Entry>(
  group: 'sections' | 'macros',
  entries: ReadonlyMap<string, Entry>,
): (name: string, field?: Path) => Entry {
  return (name, field = [SINGULAR[group]]) => {
    const entry = entries.get(name)
    if (entry) return entry
    const names = [...entries.keys()]
    throw new FixableError(`Unknown ${SINGULAR[group]} "${name}".${suggest(name, names)}`, (path) => [
      ...likelyNameFix([...path, ...field], name, names),
      creationFix(group, name),
    ])
  }
}

function mapEntries<From, To>(
  record: Record<string, From>,
  make: (name: string, value: From) => To,
): Map<string, To> {
  return new Map(Object.entries(record).map(([name, value]) => [name, make(name, value)]))
}

/** Resolves a library's names and compiles its texts. Gives nothing if it reported an error. */
export function compileLibrary(
  settings: LibrarySettings,
  problems: Problems,
  types = parameterTypes,
): Library | undefined {
  const sections = mapEntries(settings.sections, (name, section) => emptySection(name, section, problems))
  const findSection = finder('sections', sections)
  const unused = new Set(Object.keys(settings.parameters))
  let values = 0
  const inline = (parameter: ParameterSettings, path: Path): SlotKind | undefined =>
    problems.attempt(path, () => {
      const structural = structuralTypes.find((type) => type.name === parameter.type)
      if (structural) return structural.slot(parameter, findSection)
      if (values > LIMITS.libraryValues) throw tooManyValues()
      const domain = named(types, parameter.type).domain(parameter)
      values += domain.cells?.scales.length ?? 1
      return { kind: 'value', domain }
    })
  const parameters = mapEntries(settings.parameters, (name, parameter) =>
    inline(parameter, [...HERE, 'parameters', name]),
  )
  const source: ParameterSource = {
    names: [...parameters.keys()],
    inline,
    shared(name) {
      unused.delete(name)
      return parameters.get(name)
    },
  }
  const macros = mapEntries(settings.macros, (name, macro) => compileMacro(name, macro, source, problems))
  for (const name of unused)
    problems.warn([...HERE, 'parameters', name], 'No macro uses this parameter.', [
      removalFix([...HERE, 'parameters', name]),
    ])
  for (const macro of macros.values()) {
    for (const name of macro.properties.keys()) {
      if (!macros.has(name) && !sections.has(name) && name !== 'size' && name !== 'text') continue
      problems.error(
        [...HERE, 'macros', macro.name, 'properties', name],
        `In formulas "${name}" already has a meaning. Choose another name.`,
      )
    }
  }

  const scope = scopeOf(contentsVariables([...macros.values()], [...sections.values()]))
  for (const section of sections.values()) {
    const path = [...HERE, 'sections', section.name]
    const written = settings.sections[section.name]
    section.items = written.items.flatMap(
      (item, index) =>
        problems.attempt([...path, 'items', index], () =>
          compileItem(item, section, finder('macros', macros), findSection),
        ) ?? [],
    )
    section.rules = compileRules(written.rules, scope, path, problems)
  }

  const root = problems.attempt([...HERE, 'root'], () => findSection(settings.root, []))
  const { identifier, label } = compileFormats(settings, HERE, problems)
  const rules = compileRules(settings.rules, scope, HERE, problems)
  if (!root || !identifier || !label || problems.hasErrors) return undefined

  const { maxDepth, maxNodes } = settings
  const slotKinds = new Set([...macros.values()].flatMap(({ slots }) => slots.map(({ kind }) => kind)))
  const library = {
    root,
    sections: [...sections.values()],
    macros: [...macros.values()],
    identifier,
    label,
    hasInstanceRefs: slotKinds.has('instance'),
    hasCalls: slotKinds.has('call'),
    maxDepth,
    maxNodes,
    rules,
  }
  checkStructure(library, problems)
  return problems.hasErrors ? undefined : library
}

/** Sections may name each other in any order, so all exist before any gets its items. */
function emptySection(name: string, settings: SectionSettings, problems: Problems): Section {
  const path = [...HERE, 'sections', name]
  const range = (field: string, [min, max]: readonly [number, number | null]): Range => {
    if (max !== null && min > max)
      problems.error([...path, field], `The range is empty: it goes from ${min} to ${max}.`, [
        { label: 'Swap the ends', edits: [{ path: [...path, field], value: [max, min] }] },
      ])
    return { min, max: max ?? Infinity }
  }
  const fixed = settings.kind === 'sequence' ? settings.items.length : 1
  return {
    kind: settings.kind,
    name,
    items: [],
    size: range('size', settings.kind === 'pool' ? settings.size : [fixed, fixed]),
    start: settings.kind === 'pool' ? settings.start : undefined,
    instances: range('instances', settings.instances ?? [0, null]),
    rules: [],
    ...compileFormats(settings, path, problems),
    maxReferences: settings.maxReferences ?? (settings.expand ? 1 : Infinity),
    expand: settings.expand,
    hideHollow: settings.hideHollow,
    height: Infinity,
    isRecursive: false,
  }
}

function compileItem(
  { macro, section, weight }: SectionSettings['items'][number],
  owner: Section,
  findMacro: (name: string) => Macro,
  findSection: (name: string) => Section,
): Item {
  if (weight !== undefined && owner.kind === 'sequence') {
    throw new FixableError('A sequence holds every item, so a weight means nothing here.', (path) => [
      removalFix([...path, 'weight']),
    ])
  }
  if (macro !== undefined && section === undefined) return { target: findMacro(macro), weight: weight ?? 1 }
  if (section !== undefined && macro === undefined)
    return { target: findSection(section), weight: weight ?? 1 }
  throw new InputError('An item names either a "macro" or a "section".')
}
