import { availableParallelism, hostname } from 'node:os'
import type { Command } from 'commander'
import { startWorker } from '#service/distribution/remote.ts'
import { defaultDatabaseFile } from '#service/installation.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { LIMITS } from '#shared/limits.ts'
import { counted } from '#shared/numbers.ts'
import { formatProblem, InputError } from '#shared/problems.ts'
import { onShutdown } from '../../signals.ts'
import { optionsOf, wholeNumber } from '../options.ts'
import { printNotice, printResult } from '../output.ts'
import { reachRedis, withRedisOptions, type RedisOptions } from '../redis.ts'

/** One key press can arrive several times, so only a later one is a second. */
const ECHO_MILLISECONDS = 500

export function addWorkerCommand(program: Command): void {
  withRedisOptions(program.command('worker'), 'take jobs')
    .description("score candidates for this project's runs on other computers")
    .argument('<project>', "this computer's copy of the .cultivar.json file")
    .option(
      '--workers <n>',
      'its slots: evaluations at once (default: one for each core)',
      wholeNumber(1, LIMITS.workers),
    )
    .option('--name <name>', 'what dashboards call it (default: the host and the process id)')
    .action(async (file: string, _own, command: Command) => {
      const options = optionsOf<RedisOptions & { workers?: number; name?: string }>(command)
      const { workers: slots = availableParallelism(), name = `${hostname()}:${process.pid}` } = options
      const loaded = LoadedProject.read(file)
      for (const warning of loaded.requireRunnable()) printNotice(formatProblem(file, warning))
      const address = await reachRedis(options, () => loaded)
      if (!address) throw new InputError('A worker needs --redis URL, to say where its jobs come from.')
      const databaseFile = options.db ?? defaultDatabaseFile()
      const { worker, ended } = await startWorker(loaded, {
        address,
        slots,
        name,
        databaseFile,
        onNews: printNotice,
      })
      let askedAt: number | undefined
      onShutdown(() => {
        if (askedAt === undefined && worker.busy > 0)
          printNotice(`Finishing ${counted(worker.busy, 'job')}. Ctrl-C again hands them back.`)
        askedAt ??= performance.now()
        if (performance.now() - askedAt > ECHO_MILLISECONDS) worker.handBack()
        else worker.finish()
      })
      printNotice(`Worker ${name} is ready at ${address.shown}, with ${counted(slots, 'slot')}.`)
      await ended
      const { evaluations } = worker
      printResult(options, { name, evaluations }, () => `Left after ${counted(evaluations, 'evaluation')}.`)
    })
}
