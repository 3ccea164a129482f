import { z } from 'zod'

export const OWN_NODE = '{node}'
export const STORED_OUTPUT = 2000

const word = z.string().refine((text) => !text.includes('\0'), 'This cannot hold a NUL character.')
const innerPath = word
  .min(1)
  .refine(
    (name) => !/^([/\\]|[a-z]:)|(^|[/\\])(\.\.([/\\]|$)|\.?$)|[\r\n]/i.test(name),
    "Give a file's name, inside the folder.",
  )
const forUgp3 = (description: string): Record<string, unknown> => ({
  description,
  onlyIf: { protocol: 'ugp3' },
})

export const commandSettings = z.object({
  command: z.array(word).min(1).meta({
    description:
      "The program and its arguments, with no shell. {file} is the candidate's file, {folder} the folder it is in, and {picture} a file to draw it in. For ugp3, a shell line, to which the candidates' files are added.",
    widget: 'command',
  }),
  protocol: z
    .enum(['plain', 'lines', 'ugp3'])
    .default('plain')
    .describe(
      'A plain program prints its result. With lines, it stays open and exchanges lines of JSON. One written for ugp3 puts it in a fitness file.',
    ),
  folder: word.min(1).optional().describe("Where it runs, if not in the project's folder."),
  timeout: z
    .number()
    .positive()
    .max(2_000_000)
    .optional()
    .describe('Seconds allowed for each candidate. Unless set, no limit; for lines and ugp3, an hour.'),
  startTimeout: z
    .number()
    .positive()
    .max(2_000_000)
    .optional()
    .meta({
      description: 'Seconds allowed for a long-lived command to get ready; 60 unless set.',
      onlyIf: { protocol: 'lines' },
    }),
  retries: z.int().min(0).max(100).default(1).describe('Further calls after a failure.'),
  fileName: innerPath.default('candidate.txt').meta({
    description: "For programs that go by the extension. For ugp3, %s is the candidate's id.",
    onlyIf: { protocol: ['plain', 'ugp3'] },
  }),
  format: z
    .string()
    .min(1)
    .optional()
    .describe('Sends each candidate as exported code, such as python or c, in place of its printed text.'),
  fitnessFile: innerPath.optional().meta(forUgp3('Where a ugp3 evaluator writes; fitness.out unless set.')),
  batch: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .meta({
      description: 'The most candidates that are sent at once; 1 unless set.',
      onlyIf: { protocol: ['lines', 'ugp3'] },
    }),
  needs: z.array(word.min(1)).optional().describe('Other programs that must be installed, such as gcc.'),
  processor: z
    .enum(['any', 'x86-64', 'arm64'])
    .default('any')
    .describe('The kind of computer that it needs.'),
})
export type CommandSettings = z.output<typeof commandSettings>
