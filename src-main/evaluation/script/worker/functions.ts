// A formula or a network as a function to call, worked by the same model that a table or a task uses.
import { named } from '#engine/kinds.ts'
import type { Model, Ports } from '#engine/model.ts'
import type { Representation } from '#engine/representations/definition.ts'
import { representations, representationSchema } from '#engine/representations/index.ts'
import { portsSchema, settlePorts } from '#engine/representations/ports.ts'
import { counted } from '#shared/numbers.ts'
import { Problems } from '#shared/problems.ts'
import { asList } from '../../resident/result.ts'
import type { Extras } from './candidates.ts'

export function functionsOf(written: unknown): Extras {
  const settings = representationSchema.parse(written)
  const { inputs, outputs } = settlePorts(portsSchema.parse(settings), undefined, new Problems()) as Ports
  const row = new Float64Array(inputs.length)
  const representation = named(representations, settings.kind).compile(
    settings,
    new Problems(),
  ) as Representation

  function fill(given: unknown): Float64Array {
    const values =
      asList(given) ??
      (typeof given === 'object' && given ? inputs.map((name) => Reflect.get(given, name)) : undefined)
    if (values?.length !== inputs.length)
      throw new TypeError(`call takes a list of ${counted(inputs.length, 'number')}: ${inputs.join(', ')}`)
    values.forEach((value, index) => {
      if (typeof value !== 'number' && typeof value !== 'boolean')
        throw new TypeError(`The input "${inputs[index]}" is not a number`)
      row[index] = Number(value)
    })
    return row
  }

  return ({ genome = '' }) => {
    const bytes = new Uint8Array(Buffer.from(genome, 'base64'))
    const model = representation.model?.(representation.decode(bytes)) as Model
    model.reset()
    return {
      inputs: [...inputs],
      outputs: [...outputs],
      call: (given: unknown) => Array.from(model.step(fill(given))),
      reset: () => model.reset(),
    }
  }
}
