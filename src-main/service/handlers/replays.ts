import type { Handlers } from '#shared/contract.ts'
import { pacerFor } from '../pacer.ts'
import { Replay, settingOf, type EpisodeChoice } from '../inspecting/replay.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

/** Several windows may be watching at once. */
const MOST_REPLAYS = 4

export function replayHandlers(open: OpenRun) {
  /** The latest used comes last. */
  const replays = new Map<string, Replay>()

  function replayOf({ run, id, trial, episode }: EpisodeChoice & { run: number }): Replay {
    const saved = open(run)
    const key = [run, saved.seed, saved.revision, id, trial, episode].join()
    const replay = replays.get(key) ?? new Replay(saved, { id, trial, episode })
    replays.delete(key)
    replays.set(key, replay)
    if (replays.size > MOST_REPLAYS) replays.delete(replays.keys().next().value as string)
    return replay
  }

  return {
    'replay.setting': ({ run }) => settingOf(open(run)),
    'replay.ending': (choice) => replayOf(choice).ending(pacerFor()),
    'replay.clip': (choice) => replayOf(choice).clip(choice.clip, pacerFor()),
  } satisfies Partial<Handlers>
}
