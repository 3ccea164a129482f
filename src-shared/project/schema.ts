import { z } from 'zod'
import { METRICS } from '../formula/distances.ts'
import { LIMITS } from '../limits.ts'
import { PROJECT_FORMAT } from '../subjects/projects.ts'

/** Integers too long for a double travel as their digits, so that no reader rounds them. */
export const longInteger = z.string().regex(/^-?\d+$/, 'Expected a number, but found text.')
export const anyNumber = z.union([z.number(), longInteger.transform(Number)])
export const share = z.number().min(0).max(1)
export const seedSchema = z.int().min(0)
export const rulesSchema = z.array(z.string()).default([])

export const objectiveSchema = z.strictObject({
  name: z.string().min(1),
  goal: z.enum(['minimize', 'maximize']),
  formula: z.string().optional().describe('Without one, the objective is the measure of its own name.'),
})
export type Objective = z.infer<typeof objectiveSchema>

export const budgetSchema = z.strictObject({
  generations: z.int().min(0).optional().describe('Generations after the starting one.'),
  evaluations: z.int().min(1).optional().describe('Real evaluator calls; cache hits are free.'),
  seconds: z.number().positive().optional().describe('Running time, pauses aside.'),
  stagnation: z.int().min(1).optional().describe('Generations in a row without improvement.'),
})
export type Budget = z.infer<typeof budgetSchema>

export const stopSchema = budgetSchema.extend({
  target: z
    .union([anyNumber, z.array(anyNumber).min(1)])
    .optional()
    .describe('A value for the first objective to reach, or several, one for each.'),
})
export type StopRules = z.infer<typeof stopSchema>

const distancesSchema = z.strictObject({
  metric: z.enum(METRICS).optional().describe('How far apart two of the points are.'),
  points: z
    .array(z.tuple([z.number(), z.number()]))
    .min(1)
    .optional(),
  matrix: z
    .array(z.array(z.number()))
    .min(1)
    .optional()
    .describe('In place of points: a row for each place, with the distance to each.'),
})
export const constantSchema = z.union([
  z.number(),
  z.string(),
  z.array(z.union([z.number(), z.string()])),
  distancesSchema,
])

export const noiseSchema = z.strictObject({
  trials: z
    .int()
    .min(1)
    .max(LIMITS.trials)
    .default(1)
    .describe('Each score is the mean of this many seeded trials.'),
  rescore: z
    .boolean()
    .default(false)
    .describe('Scores the survivors afresh in every generation, so that luck does not last.'),
})

export const startSchema = z.strictObject({
  file: z
    .string()
    .min(1)
    .optional()
    .describe(
      'For genes, a CSV, xlsx or JSON file. For a library, a text, a folder of texts, or a JSON list of them. For networks, an exported JSON file, or a folder of them.',
    ),
  files: z
    .array(z.string().min(1))
    .min(1)
    .optional()
    .meta({ description: 'Several of those.', widget: 'lines' }),
  run: z.int().min(1).optional().describe('A saved run, whose last population is used.'),
})
export type Start = z.infer<typeof startSchema>

/** The choices that are checked against the engine's own lists of kinds. */
const chosen = z.record(z.string(), z.unknown())

export const projectSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(PROJECT_FORMAT),
  name: z.string().min(1),
  description: z.string().optional().meta({ widget: 'prose' }),
  plugins: z
    .array(z.string().min(1))
    .max(32)
    .optional()
    .describe(
      'JavaScript or TypeScript files that add parameter types, operators, selectors, tasks or hooks.',
    ),
  representation: chosen,
  constants: z
    .record(z.string(), constantSchema)
    .default({})
    .describe('Named values for objectives and rules.'),
  evaluator: chosen.optional(),
  objectives: z.array(objectiveSchema).max(LIMITS.objectives).default([]),
  ranking: z
    .enum(['pareto', 'lexicographic'])
    .default('pareto')
    .describe('Pareto seeks every trade-off; lexicographic takes the objectives in order.'),
  rules: rulesSchema.describe(
    'Formulas that must hold. An individual that breaks one ranks below all that do not.',
  ),
  noise: noiseSchema.optional().describe('For fitness that differs from one trial to the next.'),
  start: startSchema.optional().describe('Individuals to begin with. Random ones make up any shortfall.'),
  preview: chosen.optional(),
  search: chosen.default({}),
  stop: stopSchema.default({}),
  seed: seedSchema.optional().describe('Without one, each run draws and records its own.'),
})
export type ProjectFile = z.infer<typeof projectSchema>
