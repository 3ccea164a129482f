import { ElButton, ElNotification } from 'element-plus'
import { h, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { experimentLink, runLink } from '#renderer/links.ts'
import { experimentEnding, longEndings, runEnding, type Announcement } from '#shared/subjects/endings.ts'
import { notifySystem } from './systemNotice.ts'

/** Tells the user when a long run or experiment ends, whichever process advanced it. */
export function useEndings(): void {
  const client = useClient()
  const router = useRouter()
  const { data: underWay } = useQuery('work.underWay', () => ({}), { live: true })
  const [endedRuns, endedExperiments] = [longEndings(), longEndings()]

  function isOnShow(path: string): boolean {
    const [here, there] = [router.currentRoute.value, router.resolve(path)]
    return here.path === there.path && here.query.experiment === there.query.experiment
  }

  async function announce(path: string, ending: Promise<Announcement | undefined>): Promise<void> {
    // What was deleted meanwhile has no ending.
    const { title, body, isFault } = (await ending.catch(() => undefined)) ?? {}
    if (title === undefined || body === undefined) return
    const open = (): void => void router.push(path)
    if (!isOnShow(path)) {
      // It stays until it is dismissed or followed, since the user may be away for days.
      const card = ElNotification({
        ...{ title, type: isFault ? 'error' : 'success', position: 'bottom-right', duration: 0 },
        message: h('div', [h('p', body), h(ElButton, { size: 'small', onClick: open }, () => 'Open')]),
        onClose: watch(router.currentRoute, () => isOnShow(path) && card.close()).stop,
      })
    }
    notifySystem({ title, body, path }, open)
  }

  watch(underWay, (now) => {
    if (!now) return
    for (const run of endedRuns(now.runs, Date.now()))
      void announce(runLink(run), client.call('run.get', { run }).then(runEnding))
    for (const experiment of endedExperiments(now.experiments, Date.now()))
      void announce(
        experimentLink(experiment),
        client.call('experiment.get', { experiment }).then(experimentEnding),
      )
  })
}
