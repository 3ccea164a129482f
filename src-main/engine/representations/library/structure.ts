// What can be told about a library from its shape alone, without drawing from it.
import { freeName } from '#shared/editing/document.ts'
import type { Fix, Path, Problems } from '#shared/problems.ts'
import { removalFix } from './fixes.ts'
import { mostParts } from './grow.ts'
import { heightOf, type Library, type Macro, type Section } from './model.ts'
import { checkReach } from './references/reach.ts'

type Target = Macro | Section

const drawable = (section: Section): Target[] =>
  section.items.filter((item) => item.weight > 0).map((item) => item.target)
const held = (target: Target): Target[] => (target.kind === 'macro' ? [] : drawable(target))
const called = (target: Target): Target[] =>
  target.kind === 'macro' ? target.slots.flatMap((slot) => (slot.kind === 'call' ? [slot.section] : [])) : []

function reachable(start: readonly Target[], next: (target: Target) => Target[]): Set<Target> {
  const found = new Set(start)
  for (const target of found) for (const other of next(target)) found.add(other)
  return found
}

/** Lowers each section's figure, from infinity, until `measure` finds nothing lower. */
function settle(
  sections: readonly Section[],
  figures: Map<Target, number>,
  measure: (section: Section) => number,
): void {
  for (let changed = true; changed;) {
    changed = false
    for (const section of sections) {
      const figure = measure(section)
      if (figure >= (figures.get(section) ?? Infinity)) continue
      figures.set(section, figure)
      changed = true
    }
  }
}

/** Fills in each section's height and recursion, and reports what cannot be built or is never used. */
export function checkStructure(library: Library, problems: Problems): void {
  const { sections, macros, root, maxDepth, maxNodes } = library
  const least = (section: Section, figure: (target: Target) => number): number =>
    section.size.min === 0
      ? 0
      : drawable(section).reduce((lowest, target) => Math.min(lowest, figure(target)), Infinity)

  settle(sections, new Map(), (section) => {
    const inner =
      section.kind === 'sequence' ? Math.max(0, ...drawable(section).map(heightOf)) : least(section, heightOf)
    return (section.height = inner + 1)
  })
  /** The fewest nodes in a target, where each frame counts for `own`. */
  const fewest = (own: number): ((target: Target) => number) => {
    const figures = new Map<Target, number>(macros.map((macro) => [macro, 1]))
    const figureOf = (target: Target): number => figures.get(target) ?? Infinity
    settle(sections, figures, (section) =>
      section.kind === 'sequence'
        ? drawable(section).reduce((total, target) => total + figureOf(target), own)
        : own + section.size.min * least(section, figureOf),
    )
    return figureOf
  }
  const [nodesOf, partsOf] = [fewest(0), fewest(1)]

  const used = reachable([root], (target) => [...held(target), ...called(target)])
  const calledSections = new Set(macros.filter((macro) => used.has(macro)).flatMap(called))
  for (const section of sections) {
    const path = ['representation', 'sections', section.name]
    const inside = reachable(drawable(section), held)
    section.isRecursive = inside.has(section)
    checkPrinting(section, problems)
    if (section.kind !== 'sequence' && drawable(section).length === 0) {
      problems.error([...path, 'items'], 'There is nothing to draw: add an item with a weight above 0.')
    } else if (section.height === Infinity) {
      if (section.isRecursive)
        problems.error(
          path,
          'This recursion cannot end: every way to build the section needs the section again.',
          waysOut(library, section),
        )
    } else if (section.height > maxDepth) {
      problems.error(
        path,
        `This needs ${section.height} levels of frames, but maxDepth is ${maxDepth}.`,
        raise('maxDepth', section.height),
      )
    } else if (nodesOf(section) > maxNodes) {
      problems.error(
        path,
        `This needs at least ${nodesOf(section)} nodes, but maxNodes is ${maxNodes}.`,
        raise('maxNodes', nodesOf(section)),
      )
    } else if (partsOf(section) > mostParts(library)) {
      problems.error(
        path,
        `This needs at least ${partsOf(section)} frames and nodes, too many for a maxNodes of ${maxNodes}.`,
      )
    } else if (calledSections.has(section) && ![...inside].some((target) => target.kind === 'macro')) {
      problems.error(path, 'A reference names this section, but it never holds a node to refer to.')
    } else if (!used.has(section) && section.instances.min > 0) {
      problems.error(
        [...path, 'instances'],
        'Instances are required, but nothing leads to this section from the root.',
      )
    } else if (!used.has(section)) {
      problems.warn(path, 'Nothing leads to this section from the root.', forUnused(library, section))
    }
  }
  for (const macro of macros) {
    if (used.has(macro)) checkReach(library, macro, used, problems)
    else
      problems.warn(
        ['representation', 'macros', macro.name],
        'Nothing leads to this macro from the root.',
        forUnused(library, macro),
      )
  }
}

/** Refuses what would let a text grow exponentially, or leave a called chain with no call in sight. */
function checkPrinting(section: Section, problems: Problems): void {
  if (!section.expand && !section.hideHollow) return
  const path = ['representation', 'sections', section.name]
  const listed = (target: Target): Target[] =>
    target.kind === 'macro' ? [] : target.items.map((item) => item.target)
  const inside = [...reachable(listed(section), listed)]
  const expanded = inside.find((target) => target.kind !== 'macro' && target.expand)
  if (section.expand && expanded)
    problems.error(
      [...path, 'expand'],
      `A section that expands cannot hold one that does, as "${expanded.name}" does.`,
    )
  if (section.expand && section.maxReferences > 1)
    problems.error([...path, 'maxReferences'], 'An instance that expands takes one reference at most.', [
      removalFix([...path, 'maxReferences']),
    ])
  const fixed = [section, ...inside].filter(({ kind }) => kind !== 'pool').flatMap(listed)
  const caller = fixed.find((target) => called(target).length > 0)
  if (section.hideHollow && caller)
    problems.error(
      [...path, 'hideHollow'],
      `This would hide "${caller.name}", but not the instance that it calls.`,
    )
}

const raise = (limit: string, value: number): Fix[] => [
  { label: `Raise ${limit} to ${value}`, edits: [{ path: ['representation', limit], value }] },
]

const itemPath = ({ name, items }: Section): Path => [
  'representation',
  'sections',
  name,
  'items',
  items.length,
]

function waysOut({ macros }: Library, section: Section): Fix[] {
  const path = ['representation', 'sections', section.name]
  if (section.kind === 'pool')
    return [{ label: 'Let it be empty', edits: [{ path: [...path, 'size', 0], value: 0 }] }]
  if (section.kind === 'sequence') return []
  const macro = freeName(
    'end',
    macros.map(({ name }) => name),
  )
  return [
    {
      label: 'Add an empty way out',
      edits: [
        { path: ['representation', 'macros', macro], value: { text: '' } },
        { path: itemPath(section), value: { macro } },
      ],
    },
  ]
}

function forUnused({ root, sections }: Library, target: Target): Fix[] {
  const [field, group] = target.kind === 'macro' ? ['macro', 'macros'] : ['section', 'sections']
  const isHeld = sections.some(({ items }) => items.some((item) => item.target === target))
  return isHeld
    ? []
    : [
        {
          label: `Add it to "${root.name}"`,
          edits: [{ path: itemPath(root), value: { [field]: target.name } }],
        },
        removalFix(['representation', group, target.name]),
      ]
}
