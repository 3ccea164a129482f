import { commonAncestor, descendantsOf } from '#analysis/ancestry.ts'
import { founderShares } from '#analysis/founders.ts'
import { relativeOf, thinned } from '#analysis/history.ts'
import { fold, mainLineOf, storyOf } from '#analysis/mainLine.ts'
import type { Handlers } from '#shared/contract.ts'
import { pacerFor } from '../pacer.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

const MOST_CHILDREN = 8
const MOST_CHILDREN_RANKED = 5000

/** `closing` ends whatever is under way when the service does. */
export function lineageHandlers(open: OpenRun, closing: AbortSignal) {
  return {
    async 'lineage.line'({ run, id, from, most }) {
      const { history, plan } = open(run)
      return fold(await mainLineOf(history, plan.ranking, id, pacerFor(closing), from), plan.ranking, most)
    },
    async 'lineage.story'({ run, id }) {
      const { history, plan } = open(run)
      return storyOf(await mainLineOf(history, plan.ranking, id, pacerFor(closing)), plan.ranking)
    },
    'lineage.parents'({ run, id }) {
      const { history } = open(run)
      return history.parentsOf(id).map((parent) => relativeOf(history.entry(parent)))
    },
    async 'lineage.children'({ run, id }) {
      const saved = open(run)
      const { history, plan } = saved
      const { all, children } = await descendantsOf(
        history,
        history.entry(id).id,
        saved.details().individuals,
        pacerFor(closing),
      )
      const ranked = thinned(children, MOST_CHILDREN_RANKED)
        .map((child) => history.entry(child))
        .sort((first, second) => plan.ranking.compare(first, second))
      return {
        best: ranked.slice(0, MOST_CHILDREN).map(relativeOf),
        children: children.length,
        descendants: all.length,
      }
    },
    async 'lineage.common'({ run, id, other }) {
      const { history } = open(run)
      const ways = await commonAncestor(
        history,
        history.entry(id).id,
        history.entry(other).id,
        pacerFor(closing),
      )
      return ways
        ? {
            ancestor: relativeOf(history.entry(ways[0][0])),
            ends: ways.map((way) => ({
              ...relativeOf(history.entry(way[way.length - 1])),
              steps: way.length - 1,
            })),
          }
        : null
    },
    'lineage.founders'({ run }) {
      const saved = open(run)
      const { generations, individuals, prunedBefore } = saved.details()
      return founderShares(
        saved.history,
        saved.plan.ranking,
        individuals > 0 ? generations : -1,
        pacerFor(closing),
        prunedBefore,
      )
    },
  } satisfies Partial<Handlers>
}
