import path from 'node:path'
import { InvalidArgumentError, Option, type Command } from 'commander'
import type { z } from 'zod'
import { writeTextFile } from '#formats/textFile.ts'
import { constraintsOf } from '#service/exporting/constraintsExport.ts'
import { forkRun } from '#service/savedRuns/offshoots.ts'
import { pacerFor } from '#service/pacer.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { pictureKeys } from '#service/savedRuns/pruning.ts'
import { exportRun } from '#service/exporting/runExport.ts'
import { importRunFile, isRunFile } from '#service/savedRuns/runFile.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { counted } from '#shared/numbers.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import {
  DAYS_KEPT,
  formatBytes,
  labelsSchema,
  runName,
  tagsIn,
  type Labels,
} from '#shared/subjects/savedRuns.ts'
import type { Database } from '#store/database.ts'
import { deleteRuns, purgeExpired, purgeRuns, restoreRuns } from '#store/upkeep/deletion.ts'
import { labelRuns } from '#store/tables/labels.ts'
import { previewPruning, pruneRun } from '#store/upkeep/pruning.ts'
import { getRun } from '#store/tables/runs.ts'
import { onShutdown } from '../../signals.ts'
import { exportCode, formatOfFile, type CodeOptions } from '../exportCode.ts'
import { asksForPicture, exportPicture, pictureOptions, type PictureOptions } from '../exportPicture.ts'
import {
  optionsOf,
  requireRoomFor,
  suggestion,
  wholeNumber,
  withDatabase,
  type CommonOptions,
} from '../options.ts'
import { printNotice, printResult, table } from '../output.ts'

const RUN = ['<run>', "the run's number", wholeNumber(1)] as const
const RUNS = [
  '<runs...>',
  "the runs' numbers",
  (text: string, before: number[] = []): number[] => [...before, wholeNumber(1)(text)],
] as const

function parsed<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const { data, error } = schema.safeParse(value)
  if (error) throw new InvalidArgumentError(error.issues[0].message)
  return data
}
const aName = (text: string): string => parsed(runName, text)
const moreTags = (text: string, before: string[] = []): string[] | undefined =>
  parsed(labelsSchema.shape.tag, [...before, ...tagsIn(text)])
const named = (runs: number[]): string => `${runs.length === 1 ? 'run' : 'runs'} ${runs.join(', ')}`

/** Ctrl-C ends the work at its next rest, so that it can clear up after itself. */
function withLongWork(
  options: CommonOptions,
  work: (database: Database, pacer: Pacer) => Promise<void>,
): Promise<void> {
  const aborter = new AbortController()
  onShutdown(() => aborter.abort())
  return withDatabase(options, (database) => work(database, pacerFor(aborter.signal)))
}

/** The part of `import` that reads run files. */
export function importRun(file: string, options: CommonOptions): Promise<void> {
  return withLongWork(options, async (database, pacer) => {
    const result = await importRunFile(database, file, pacer)
    printResult(options, result, () => `Imported as run ${result.run}.`)
    result.notes.forEach(printNotice)
  })
}

function exportLibrary(
  project: string,
  file: string,
  options: CommonOptions & { generations?: boolean },
): void {
  if (options.generations || !/\.xml(\.\w+)?$/i.test(file))
    throw new InputError(
      `Give a run's number, or export the project ${project} as ugp3 constraints with -o FILE.xml.`,
    )
  const { xml, notes } = constraintsOf(LoadedProject.read(project))
  writeTextFile(file, xml)
  const written = path.resolve(file)
  printResult(options, { file: written, notes }, () => `Wrote ${written}`)
  notes.forEach(printNotice)
}

export function addSavedRunCommands(program: Command): void {
  program
    .command('label')
    .description('rename, tag or annotate runs')
    .argument(...RUNS)
    .option('--name <name>', 'a new name', aName)
    .option('--note <text>', 'in place of the old note', (text) => parsed(labelsSchema.shape.note, text))
    .option('--tag <tags>', 'tags to add, with commas between', moreTags)
    .option('--untag <tags>', 'tags to take away', moreTags)
    .action((runs: number[], _own, command: Command) => {
      const options = optionsOf<Labels>(command)
      return withDatabase(options, (database) => {
        labelRuns(database, runs, options)
        const labelled = runs
          .map((run) => getRun(database, run))
          .map(({ run, name, tags, note }) => ({ run, name, tags, note }))
        printResult(options, labelled, () =>
          table([
            ['Run', 'Name', 'Tags', 'Note'],
            ...labelled.map(({ run, name, tags, note }) => [`${run}`, name, tags.join(', '), note]),
          ]),
        )
      })
    })

  program
    .command('delete')
    .description(`delete runs, which can be restored for ${DAYS_KEPT} days`)
    .argument(...RUNS)
    .option('--for-good', 'remove runs that are already deleted, and free their space')
    .action((runs: number[], _own, command: Command) => {
      const options = optionsOf<{ forGood?: boolean }>(command)
      return withLongWork(options, async (database, pacer) => {
        if (options.forGood) await purgeRuns(database, runs, pacer)
        else deleteRuns(database, runs)
        const ending = options.forGood
          ? ' for good.'
          : `. To undo: ${suggestion(options, `restore ${runs.join(' ')}`)}`
        printResult(options, { runs }, () => `Deleted ${named(runs)}${ending}`)
        await purgeExpired(database, pacer)
      })
    })

  program
    .command('restore')
    .description('bring back deleted runs')
    .argument(...RUNS)
    .action((runs: number[], _own, command: Command) => {
      const options = optionsOf(command)
      return withDatabase(options, (database) => {
        restoreRuns(database, runs)
        printResult(options, { runs }, () => `Restored ${named(runs)}.`)
      })
    })

  program
    .command('prune')
    .description('keep only the population, the best, those with stars or notes, and their ancestors')
    .argument(...RUN)
    .option('--yes', 'do it, which cannot be undone (default: only say what would go)')
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<{ yes?: boolean }>(command)
      return withLongWork(options, async (database, pacer) => {
        const { kept, dropped, bytes } = await (options.yes ? pruneRun : previewPruning)(
          database,
          run,
          pacer,
          pictureKeys(database, run),
        )
        const figures = `${counted(dropped, 'individual')}, about ${formatBytes(bytes)}`
        printResult(options, { run, isDone: options.yes ?? false, kept, dropped, bytes }, () => {
          if (dropped === 0) return `Run ${run} has nothing to prune.`
          return options.yes
            ? `Dropped ${figures}, and kept ${counted(kept, 'individual')}.`
            : `Pruning would drop ${figures}, and keep ${counted(kept, 'individual')}. Earlier generations would lose ` +
                'their charts of operators, genes, diversity and fronts. It cannot be undone. To do it, add --yes.'
        })
      })
    })

  program
    .command('fork')
    .description("make a paused run that has another's history up to a generation")
    .argument(...RUN)
    .option('--generation <n>', 'the last generation that they share (default: the latest)', wholeNumber(0))
    .option('--seed <n>', 'the same seed gives the same fork', wholeNumber(0))
    .option('--name <name>', "the fork's name", aName)
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<{ generation?: number; seed?: number; name?: string }>(command)
      return withLongWork(options, async (database, pacer) => {
        const fork = await forkRun(database, { ...options, run }, pacer)
        printResult(
          options,
          fork,
          () =>
            `Run ${fork.run} is a fork of run ${run} at generation ${fork.generation}, with fork seed ${fork.forkSeed}. ` +
            `To go on: ${suggestion(options, `resume ${fork.run}`)}`,
        )
      })
    })

  const [sheet, generation, side] = pictureOptions()
  program
    .command('export')
    .description(
      'write a run, its individuals, generations or map, a design as code or as a picture, or a library for ugp3',
    )
    .argument('<source>', "a run's number, or for ugp3 a .cultivar.json file")
    .argument('[individual]', 'the one to write (default: the best)', wholeNumber(1))
    .option(
      '-o, --output <file>',
      'a .cultivar-run file for the run, or .csv or .json for its individuals; .py, .c, .mjs or .tex for code; .svg or .png for a picture; .xml for a project',
    )
    .addOption(
      new Option(
        '--format <format>',
        'write code: javascript, c, python, numpy, pytorch, sympy or latex, and for a network javascript, python or json; without -o, to standard output',
      ).conflicts('generations'),
    )
    .option('--generations', "each generation's figures in place of the individuals")
    .addOption(
      new Option('--map', "the best of each cell of the run's map, in place of the individuals").conflicts([
        'generations',
        'format',
        'sheet',
        'generation',
        'side',
      ]),
    )
    .addOption(sheet)
    .addOption(generation)
    .addOption(side)
    .option('--force', 'replace that file if it exists')
    .action((subject: string, id: number | undefined, _own, command: Command) => {
      const options = optionsOf<
        CodeOptions & PictureOptions & { generations?: boolean; map?: boolean; force?: boolean }
      >(command)
      const { output: file } = options
      const isCode = options.format !== undefined || id !== undefined
      requireRoomFor(file, options)
      const run = /^\d+$/.test(subject) ? Number(subject) : undefined
      if (options.map && (isCode || run === undefined))
        throw new InputError("--map takes a run's number, and no individual.")
      if (!options.map && asksForPicture(options)) {
        if (run === undefined) throw new InputError("To write a picture, give a run's number.")
        return withLongWork(options, (database, pacer) =>
          exportPicture(new SavedRun(database, run), id, options, pacer),
        )
      }
      if (isCode) {
        if (run === undefined || options.generations)
          throw new InputError("To write an individual as code, give its run's number, and no --generations.")
        return withDatabase(options, (database) => exportCode(new SavedRun(database, run), id, options))
      }
      if (file === undefined)
        throw new InputError('Name a file with --output, or a --format to print code in.')
      if (run === undefined) return exportLibrary(subject, file, options)
      const what = options.map
        ? 'map'
        : options.generations
          ? 'generations'
          : isRunFile(file)
            ? 'run'
            : 'individuals'
      return withLongWork(options, async (database, pacer) => {
        if (what === 'individuals' && !/\.(csv|json)$/i.test(file)) {
          const saved = new SavedRun(database, run)
          if (formatOfFile(saved, file)) return exportCode(saved, undefined, options)
        }
        const result = await exportRun(database, { run, file, what }, pacer)
        printResult(options, result, () => `Wrote ${result.file}`)
        result.notes.forEach(printNotice)
      })
    })
}
