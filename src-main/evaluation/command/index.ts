import { existsSync, statSync } from 'node:fs'
import path from 'node:path'
import which from 'which'
import { defineEvaluator } from '../definition.ts'
import { checkLines, createLines } from './lines.ts'
import { checkPlain, createPlain } from './plain.ts'
import { namedFiles } from './programs.ts'
import { commandSettings, type CommandSettings } from './settings.ts'
import { checkUgp3 } from './ugp3/check.ts'
import { Ugp3Evaluator } from './ugp3/evaluator.ts'

const CHECKS = { plain: checkPlain, lines: checkLines, ugp3: checkUgp3 }

const folderOf = ({ folder = '.' }: CommandSettings, project: string): string => path.resolve(project, folder)

export const command = defineEvaluator({
  name: 'command',
  summary: 'Runs a program that scores the candidates.',
  settings: commandSettings,

  check(settings, projectFolder, problems) {
    const { processor, needs = [] } = settings
    const own = process.arch === 'x64' ? 'x86-64' : process.arch
    if (processor !== 'any' && processor !== own)
      problems.error(
        ['evaluator', 'processor'],
        `This project runs only on ${processor}, and this computer is ${own}.`,
      )
    needs.forEach((program, index) => {
      if (!which.sync(program, { nothrow: true }))
        problems.error(
          ['evaluator', 'needs', index],
          `This project needs ${program}, which is not installed, or not on the path.`,
        )
    })
    const folder = folderOf(settings, projectFolder)
    if (settings.folder !== undefined && !(existsSync(folder) && statSync(folder).isDirectory()))
      problems.error(['evaluator', 'folder'], `There is no folder ${folder}.`)
    else CHECKS[settings.protocol](settings, folder, problems)
  },

  exposure(settings, projectFolder) {
    const folder = folderOf(settings, projectFolder)
    const isShell = settings.protocol === 'ugp3'
    const command = isShell ? [settings.command.join(' ')] : settings.command
    return { command, isShell, folder, files: namedFiles(command, folder) }
  },

  create(settings, context) {
    const placed = { ...context, folder: folderOf(settings, context.folder) }
    if (settings.protocol === 'lines') return createLines(settings, placed)
    return settings.protocol === 'ugp3' ? new Ugp3Evaluator(settings, placed) : createPlain(settings, placed)
  },
})
