import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { rulesSchema } from '#shared/project/schema.ts'
import { oneOf, type Kind } from '../../kinds.ts'
import { parameterTypes } from '../../parameters/index.ts'
import type { StructuralType } from './references/definition.ts'
import { externalRef } from './references/externalRef.ts'
import { information } from './references/information.ts'
import { instanceRef } from './references/instanceRef.ts'
import { localRef } from './references/localRef.ts'

export const structuralTypes: readonly StructuralType[] = [localRef, externalRef, instanceRef, information]

const parameterSchemaWith = (added: readonly Kind[]) =>
  oneOf('type', [...parameterTypes, ...added, ...structuralTypes])
type ParameterSchema = ReturnType<typeof parameterSchemaWith>
const label = z.string().meta({
  description: "Printed before a node that something refers to; {node} is the node's name.",
  widget: 'template',
  holes: ['node'],
})
const identifier = z.string().meta({
  description: "A node's name; {id} is its place in the text, from 1.",
  widget: 'template',
  holes: ['id'],
})
const amount = z.int().min(0)

const macroSchemaOf = (parameterSchema: ParameterSchema) =>
  z.strictObject({
    text: z.string().describe('Printed verbatim, with {name} or {name:spec} holes.'),
    parameters: z
      .record(z.string(), z.union([z.string(), parameterSchema]))
      .default({})
      .describe("For each hole, the name of one of the library's parameters, or a parameter of its own."),
    properties: z
      .record(z.string(), z.union([z.number(), z.string()]))
      .default({})
      .describe('Numbers, or formulas over the holes, for the rules of the frames above to gather.'),
    rules: rulesSchema.describe('Formulas over the holes that every node of this macro meets.'),
    label: label.optional(),
    identifier: identifier.optional(),
  })

const itemSchema = z.strictObject({
  macro: z.string().optional(),
  section: z.string().optional(),
  weight: z.number().min(0).optional().describe('Relative chance of being drawn; 1 if left out.'),
})

const sectionFields = {
  items: z.array(itemSchema),
  instances: z
    .tuple([amount, amount.nullable()])
    .optional()
    .describe('Fewest and most instances in one individual.'),
  rules: rulesSchema.describe('Formulas over what an instance holds, which every instance meets.'),
  label: label.optional(),
  identifier: identifier.optional(),
  maxReferences: amount.optional().describe('Most instanceRefs that may name one instance.'),
  expand: z
    .boolean()
    .default(false)
    .describe("An instanceRef prints the instance's text in place of its name. Only one may name it."),
  hideHollow: z
    .boolean()
    .default(false)
    .describe('An instance prints nothing while no pool in it holds a macro.'),
}

const sectionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('sequence'), ...sectionFields }).describe('Every item, in order.'),
  z.strictObject({ kind: z.literal('alternative'), ...sectionFields }).describe('One of the items.'),
  z
    .strictObject({
      kind: z.literal('pool'),
      size: z.tuple([amount, amount]).describe('Fewest and most draws.'),
      start: z
        .strictObject({ mean: z.number().min(0), deviation: z.number().min(0).default(0) })
        .optional()
        .describe(
          "A new instance's number of draws is normal about this mean. Left out, every size is as likely.",
        ),
      ...sectionFields,
    })
    .describe('Several draws from the items, repeats allowed.'),
])

const librarySchemaOf = (parameterSchema: ParameterSchema) =>
  z.object({
    root: z
      .string()
      .default('main')
      .meta({ description: 'The section that an individual starts from.', widget: 'section' }),
    identifier: identifier.default('n{id}'),
    label: label.default('{node}:\n'),
    maxDepth: z
      .int()
      .min(1)
      .max(LIMITS.sectionDepth)
      .default(16)
      .describe('Most frames around one node. It ends recursion.'),
    maxNodes: z
      .int()
      .min(1)
      .max(LIMITS.libraryNodes)
      .default(10_000)
      .describe('Most nodes in one individual.'),
    parameters: z.record(z.string(), parameterSchema).default({}),
    macros: z.record(z.string(), macroSchemaOf(parameterSchema)).default({}),
    sections: z.record(z.string(), sectionSchema).default({}),
    rules: rulesSchema.describe('Formulas over a whole individual, which every individual meets.'),
  })

export const librarySchemaWith = (added: readonly Kind[]) => librarySchemaOf(parameterSchemaWith(added))
export const librarySchema = librarySchemaWith([])

export type LibrarySettings = z.output<typeof librarySchema>
export type MacroSettings = z.output<ReturnType<typeof macroSchemaOf>>
export type SectionSettings = z.output<typeof sectionSchema>
export type ParameterSettings = z.output<ParameterSchema>
