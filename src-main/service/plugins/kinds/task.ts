import { z } from 'zod'
import { defineTask, type Episode, type TaskKind } from '#evaluation/task/definition.ts'
import type * as Api from 'cultivar/plugin'
import { shown, type Site } from '../site.ts'
import { A_FUNCTION, headOf, isFunction, resultOf, type Checked } from './kind.ts'

const names = z
  .array(z.string().regex(/^[\p{L}_][\p{L}\p{N}_]*$/u, 'A name is made of letters, digits and "_".'))
  .refine((list) => new Set(list).size === list.length, 'A name is there twice.')

const taskSchema = z.object({
  inputs: names.min(1),
  outputs: names.min(1),
  steps: z.int().min(1),
  episodes: z.int().min(1).max(100_000),
  measures: names
    .refine(
      (list) => !list.includes('steps') && !list.includes('worst'),
      'Every task measures "steps" and "worst" already.',
    )
    .default([]),
  begin: z.custom(isFunction, A_FUNCTION),
})

function episodeOf(own: Api.Episode, measures: readonly string[], site: Site): Episode {
  if (!isFunction(own?.observe) || !isFunction(own.advance))
    throw site.fault('must begin an episode that has the functions observe and advance.')
  return {
    observe: (inputs) => site.call(() => own.observe(inputs)),
    advance(outputs) {
      const goesOn = site.call(() => own.advance(outputs))
      if (typeof goesOn !== 'boolean')
        throw site.fault(`must say true or false after a step, but gave ${shown(goesOn)}.`)
      return goesOn
    },
    measures() {
      const given = site.call(() => own.measures?.()) ?? {}
      const lacking = measures.find((name) => typeof given[name] !== 'number')
      if (lacking) throw site.fault(`gave no number for the measure "${lacking}".`)
      return Object.fromEntries(measures.map((name) => [name, given[name]]))
    },
  }
}

export function taskOf(own: Checked<Api.TaskKind<z.ZodObject>>, site: Site): TaskKind {
  return defineTask({
    ...headOf(own),
    create(settings) {
      const given = site.call(() => own.create(settings))
      const task = resultOf(site, taskSchema, () => given)
      return {
        ...task,
        begin: (random) =>
          episodeOf(
            site.call(() => given.begin(random)),
            task.measures,
            site,
          ),
      }
    },
  })
}
