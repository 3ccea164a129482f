import { z } from 'zod'

const seconds = z.number().positive().max(2_000_000)

export const scriptSettings = z.object({
  file: z
    .string()
    .regex(/^[^\0]*\.([cm]?js|m?ts)$/, 'Name a file that ends with .js, .mjs, .cjs, .ts or .mts.')
    .optional()
    .describe('A JavaScript or TypeScript module whose default export scores a candidate.'),
  source: z.string().optional().describe('The module itself, in place of a file.'),
  timeout: seconds.default(60).describe('Seconds allowed for each call.'),
  startTimeout: seconds.default(60).describe('Seconds allowed for loading the script.'),
  memory: z.int().min(64).max(1_000_000).default(1024).describe('Megabytes allowed for each worker.'),
  retries: z.int().min(0).max(100).default(1).describe('Further calls after a failure.'),
  batch: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .describe('If set, the function takes a list of up to this many candidates, and returns a list.'),
})
export type ScriptSettings = z.output<typeof scriptSettings>
