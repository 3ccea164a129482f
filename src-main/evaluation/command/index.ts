import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import which from 'which'
import { z } from 'zod'
import { defineEvaluator } from '../definition.ts'
import { readMeasures } from './measures.ts'
import { runProcess } from './process.ts'

const OWN_NODE = '{node}'
const STORED_OUTPUT = 2000
const SCRIPT = /^[^\s-][^\s]*\.(py|js|mjs|cjs|sh|awk|pl|rb|lua|r|jl|ps1)$/i

function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile()
}

export const command = defineEvaluator({
  name: 'command',
  summary: 'Runs a program for each candidate, and reads the last line that it prints.',
  settings: z.object({
    command: z
      .array(z.string().refine((word) => !word.includes('\0'), 'A command cannot hold a NUL character.'))
      .min(1)
      .meta({
        description:
          "The program and its arguments, with no shell. {file} is the candidate's file, and {folder} the folder it is in.",
        widget: 'command',
      }),
    timeout: z.number().positive().max(2_000_000).optional().describe('Seconds allowed for each call.'),
    retries: z.int().min(0).max(100).default(1).describe('Further calls after a failure.'),
    fileName: z
      .string()
      .regex(/^(?!\.\.?$)[^/\\\0]+$/, 'Give a plain file name, with no folder.')
      .default('candidate.txt')
      .describe('For programs that go by the extension.'),
  }),

  check({ command: [program, ...words] }, folder, problems) {
    const place = ['evaluator', 'command']
    const isPath = /[/\\]/.test(program)
    if (
      program !== OWN_NODE &&
      !program.includes('{f') &&
      !which.sync(isPath ? path.resolve(folder, program) : program, { nothrow: true })
    ) {
      let hint = isPath ? '' : ' Install it, or give its path.'
      if (isFile(path.resolve(folder, program)))
        hint = isPath ? ' The file is not executable.' : ` Write "./${program}".`
      else if (/\s/.test(program)) hint = ' There is no shell: give each argument as an item of its own.'
      problems.error([...place, 0], `Cannot find a program "${program}" to run.${hint}`)
    }
    words.forEach((word, index) => {
      if (!SCRIPT.test(word) || word.includes('{') || existsSync(path.resolve(folder, word))) return
      problems.warn([...place, index + 1], `There is no file "${word}" in ${folder}.`)
    })
  },

  exposure: ({ command }, folder) => ({
    command,
    // Splitting finds the files inside a shell line, or after "--option=".
    files: [...new Set(command.flatMap((word) => [word, ...word.split(/[\s=;&|<>()'"]+/)]))].filter((word) =>
      isFile(path.resolve(folder, word)),
    ),
  }),

  create({ command, timeout, retries, fileName }, context) {
    const workspace = mkdtempSync(path.join(tmpdir(), 'cultivar-'))
    const usesOwnNode = command[0] === OWN_NODE
    const readsFile = command.some((word) => /\{(file|folder)\}/.test(word))
    return {
      retries,
      async evaluate({ text, seed = 0 }, worker, signal) {
        // Emptied each time, so that what one candidate left behind cannot score for the next.
        const folder = path.join(workspace, `worker-${worker + 1}`)
        const file = path.join(folder, fileName)
        rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
        mkdirSync(folder, { recursive: true })
        writeFileSync(file, text)
        const fillings: Record<string, string> = { file, folder, seed: String(seed) }
        const words = command.map((word) =>
          word.replace(/\{(file|folder|seed)\}/g, (_, name) => fillings[name]),
        )
        const { failure, output, errorOutput } = await runProcess({
          command: usesOwnNode ? [process.execPath, ...words.slice(1)] : words,
          folder: context.folder,
          environment: { CULTIVAR_SEED: fillings.seed, ...(usesOwnNode && { ELECTRON_RUN_AS_NODE: '1' }) },
          input: readsFile ? undefined : text,
          timeoutSeconds: timeout,
          signal,
        })
        const reading = failure === undefined ? readMeasures(output, context) : { failure }
        return { ...reading, output: output.slice(-STORED_OUTPUT), errorOutput }
      },
      close: () => rmSync(workspace, { recursive: true, force: true, maxRetries: 3 }),
    }
  },
})
