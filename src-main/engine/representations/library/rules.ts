// The names that a library's rules can use, and how far an individual is from being valid.
import type { Formula, PlacedRule } from '#shared/formula/compile.ts'
import { FormulaFailure, type Variable } from '#shared/formula/scope.ts'
import type { Layout } from './layout.ts'
import type { Library, Macro, Section } from './model.ts'
import { countBlindReferences } from './print.ts'
import type { Contents, Node } from './tree.ts'

export function nodeVariables(macro: Pick<Macro, 'slots'>): Map<string, Variable<Node>> {
  const variables = new Map<string, Variable<Node>>()
  macro.slots.forEach((slot, index) => {
    if (slot.kind !== 'value') return
    variables.set(slot.name, {
      ...slot.domain.shape,
      read: (node) => slot.domain.toFormula(node.values[index]),
    })
  })
  return variables
}

/**
 * A macro's or a section's name is how many there are; a property's name lists its value for each
 * node in order; `macro.hole` lists that hole's values. A name that is both a macro's and a
 * section's counts the macro, and `section.NAME` always counts the section.
 */
export function contentsVariables(
  macros: readonly Macro[],
  sections: readonly Section[],
): Map<string, Variable<Contents>> {
  const variables = new Map<string, Variable<Contents>>()
  for (const section of sections) {
    const read = ({ frames }: Contents): number => frames.filter((frame) => frame.section === section).length
    for (const name of [section.name, `section.${section.name}`])
      variables.set(name, { type: 'number', read })
  }
  for (const macro of macros) {
    const own = ({ nodes }: Contents): Node[] => nodes.filter((node) => node.macro === macro)
    variables.set(macro.name, { type: 'number', read: (contents) => own(contents).length })
    for (const [hole, { type, length, read }] of nodeVariables(macro)) {
      const gather = (contents: Contents) =>
        length ? own(contents).flatMap((node) => read(node) as number[]) : own(contents).map(read)
      variables.set(`${macro.name}.${hole}`, {
        type,
        length: 'varies',
        read: (contents) => gather(contents) as number[],
      })
    }
    for (const name of macro.properties.keys()) {
      const read = ({ nodes }: Contents): number[] =>
        nodes.map((node) => node.macro.properties.get(name)?.evaluate(node) ?? 0)
      variables.set(name, { type: 'number', length: 'varies', read })
    }
  }
  return variables.set('size', { type: 'number', read: ({ nodes }) => nodes.length })
}

/** A rule that cannot even be worked out does not hold. */
export function ruleViolation<Input>(rule: Formula<Input>, input: Input): number {
  try {
    return Math.min(rule.evaluate(input), 1e12)
  } catch (error) {
    if (error instanceof FormulaFailure) return 1e12
    throw error
  }
}

export interface Shortfall {
  /** 0 for a valid individual. */
  total: number
  /** One thing that does not hold, in words. */
  example?: string
  broken: Set<PlacedRule<never>>
}

/** Covers what operators cannot ensure as they go: rules, and limits on the individual as a whole. */
export function shortfallOf(library: Library, layout: Layout): Shortfall {
  const shortfall: Shortfall = { total: 0, broken: new Set() }
  const note = (amount: number, describe: () => string): void => {
    if (amount <= 0) return
    shortfall.total += amount
    shortfall.example ??= describe()
  }
  const check = <Input>(rule: PlacedRule<Input>, input: Input, owner?: Macro | Section): void => {
    const amount = ruleViolation(rule, input)
    if (amount > 0) shortfall.broken.add(rule)
    note(amount, () => `the rule "${rule.source}"${owner ? ` of "${owner.name}"` : ''}`)
  }
  for (const node of layout.nodes) for (const rule of node.macro.rules) check(rule, node, node.macro)
  for (const frame of layout.frames) {
    if (frame.depth > library.maxDepth) note(1, () => `maxDepth (${library.maxDepth})`)
    for (const rule of frame.section.rules) check(rule, layout.contentsOf(frame), frame.section)
  }
  for (const rule of library.rules) check(rule, layout)
  for (const section of library.sections) {
    const { min, max } = section.instances
    const count = layout.census.of(section)
    note(Math.max(min - count, count - max), () => `the instance range of section "${section.name}"`)
  }
  note(countBlindReferences(layout), () => 'hideHollow, by referring to a node that it hides')
  note(layout.nodes.length - library.maxNodes, () => `maxNodes (${library.maxNodes})`)
  note(layout.frames.length - 10 * library.maxNodes, () => `maxNodes (${library.maxNodes})`)
  return shortfall
}
