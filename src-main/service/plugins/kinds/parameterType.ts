import { z } from 'zod'
import { defineParameterType, type Domain, type ParameterType } from '#engine/parameters/definition.ts'
import { freeTexts, LONGEST_FREE_TEXT } from '#engine/parameters/freeText.ts'
import { oneOfValues, valuesSchema } from '#engine/parameters/values.ts'
import type * as Api from 'cultivar/plugin'
import { shown, type Site } from '../site.ts'
import { A_FUNCTION, headOf, isFunction, resultOf, type Checked } from './kind.ts'

const listedSchema = z.strictObject({
  values: valuesSchema.max(100_000),
  isOrdered: z.boolean().default(false),
})
const drawnSchema = z.object({
  draw: z.custom(isFunction, A_FUNCTION),
  nudge: z.custom(isFunction, A_FUNCTION),
  check: z.custom(isFunction, A_FUNCTION),
})

function drawn(name: string, own: Api.DrawnTexts, site: Site): Domain<string> {
  const check = (value: string): boolean =>
    typeof value === 'string' &&
    value.length <= LONGEST_FREE_TEXT &&
    Boolean(site.call(() => own.check(value)))
  const checked = (work: () => string): string => {
    const value = site.call(work)
    if (check(value)) return value
    throw site.fault(
      `gave ${shown(value)}, but a value is a text of up to ${LONGEST_FREE_TEXT} characters that passes its own check.`,
    )
  }
  return freeTexts(name, {
    check,
    draw: (random) => checked(() => own.draw(random)),
    nudge: (value, strength, random) => checked(() => own.nudge(value, strength, random)),
  })
}

export function parameterTypeOf(own: Checked<Api.ParameterType<z.ZodObject>>, site: Site): ParameterType {
  return defineParameterType({
    ...headOf(own),
    domain(settings): Domain {
      const given = site.call(() => own.domain(settings))
      if ('draw' in Object(given)) {
        resultOf(site, drawnSchema, () => given)
        return drawn(own.name, given as Api.DrawnTexts, site) as Domain
      }
      const { values, isOrdered } = resultOf(site, listedSchema, () => given)
      return oneOfValues(values, isOrdered) as Domain
    },
  })
}
