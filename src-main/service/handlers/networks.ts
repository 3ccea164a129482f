import type { Handlers } from '#shared/contract.ts'
import type { Dataset } from '#shared/dataset.ts'
import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import { requireTable } from '../inspecting/fit.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'
import { changedGenome } from '../inspecting/whatIf.ts'

export function networkHandlers(open: OpenRun) {
  return {
    'network.trace'({ run, id, changes, steps }) {
      const saved = open(run)
      const { representation } = saved.plan
      const genome = changedGenome(saved, id, changes)
      const [{ network }, model] = [representation.view(genome), representation.model?.(genome)]
      if (!network || !model?.trace) throw new InputError(`The designs of run ${run} are not networks.`)
      const count = network.nodes.filter(({ role }) => role === 'input').length
      model.reset()
      for (const [step, inputs] of steps.entries()) {
        if (inputs.length !== count)
          throw new InputError(
            `Step ${step + 1} has ${counted(inputs.length, 'input')}, and the network takes ${count}.`,
          )
        model.step(Float64Array.from(inputs))
      }
      return model.trace()
    },
    'network.row'({ run, row }) {
      const saved = open(run)
      requireTable(saved)
      const { inputs, targets } = saved.loaded.dataset as Dataset
      const rows = targets[0].values.length
      if (row > rows) throw new InputError(`The table has only ${counted(rows, 'row')}.`)
      const [given, wanted] = [inputs, targets].map((columns) => columns.map(({ values }) => values[row - 1]))
      return { inputs: given, targets: wanted, rows }
    },
  } satisfies Partial<Handlers>
}
