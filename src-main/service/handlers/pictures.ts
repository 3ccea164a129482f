import type { Handlers } from '#shared/contract.ts'
import { pictureOf } from '../pictures.ts'
import type { OpenRun } from '../savedRun.ts'

export function pictureHandlers(open: OpenRun) {
  return {
    'pictures.get'({ run, ids }) {
      const { loaded, history } = open(run)
      return ids.map((id) => pictureOf(loaded, () => history.individual(id)))
    },
  } satisfies Partial<Handlers>
}
