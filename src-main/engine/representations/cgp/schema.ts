import { z } from 'zod'
import { EXPORT_TARGETS } from '#shared/functions/term.ts'
import { LIMITS } from '#shared/limits.ts'
import { portsSchema } from '../ports.ts'

const word = z
  .string()
  .regex(/^[\p{L}_][\p{L}\p{N}_]*$/u, 'Use letters, digits and underscores, and start with a letter.')
const names = z.array(z.string().min(1)).min(1)
const side = z.int().max(LIMITS.cgpNodes)

export const customNodeSchema = z.strictObject({
  name: word,
  arity: z
    .int()
    .min(0)
    .max(LIMITS.cgpOperands)
    .default(1)
    .describe('Its number of inputs, which are x0, x1...'),
  formula: z.string().describe('Over its inputs and parameters.'),
  parameters: z
    .record(word, z.union([z.number(), z.tuple([z.number(), z.number()])]))
    .default({})
    .describe('Adjustable numbers, each with its starting value, or a range to draw that from.'),
  spellings: z
    .partialRecord(z.enum(EXPORT_TARGETS), z.string().min(1))
    .default({})
    .describe('What an export writes in place of the formula, with holes such as {x0}.'),
})
export type CustomNode = z.output<typeof customNodeSchema>

export const genomeSchema = z.strictObject({
  outputs: names.describe('The outputs that this genome gives.'),
  inputs: names.optional().describe('The inputs that it may read. Left out, all.'),
  rows: side.min(1).optional(),
  columns: side.min(0).optional(),
  levelsBack: side.min(1).optional(),
  nodes: names.optional().describe('Its own choice of nodes, custom ones included.'),
})

export const cgpSettings = z.object({
  ...portsSchema.shape,
  rows: side.min(1).default(1).describe('Nodes in each column. They cannot read each other.'),
  columns: side.min(0).default(100).describe('With none, each output is one of the inputs.'),
  levelsBack: side
    .min(1)
    .optional()
    .describe('How many columns back a node may read, beside the inputs. Left out, any.'),
  nodes: z
    .array(z.string().min(1))
    .default(['add', 'sub', 'mul', 'div'])
    .describe('The built-in nodes to build from.'),
  constants: z.array(z.number()).min(1).max(100).default([1]).describe('The values of `constant` nodes.'),
  customNodes: z
    .array(customNodeSchema)
    .max(100)
    .default([])
    .describe('Further nodes, each defined by a formula.'),
  scaled: z
    .boolean()
    .default(false)
    .describe('Gives each output an adjustable factor and offset, so that only its shape must evolve.'),
  genomes: z
    .array(genomeSchema)
    .min(1)
    .optional()
    .describe('Separate grids that share out the outputs. What one leaves out is as above.'),
})
export type CgpSettings = z.output<typeof cgpSettings>
