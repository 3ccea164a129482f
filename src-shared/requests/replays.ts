import { z } from 'zod'
import type { Ending, Pose, ReplaySetting } from '../subjects/replay.ts'
import { id, request, run } from './common.ts'

const place = z.int().min(0)
const episode = { run, id, trial: place.default(0), episode: place.default(0) }

/** Each answer takes a moment's work, and says what step that has `reached`. Asking again carries on from there. */
export const replayRequests = {
  'replay.setting': request({ run }).gives<ReplaySetting>(),
  'replay.ending': request(episode).gives<{ reached: number; ending?: Ending; wasScored: boolean }>(),
  /** Clips have `CLIP_FRAMES` poses each, but for the last. Any beyond it is empty. */
  'replay.clip': request({ ...episode, clip: place }).gives<{ reached: number; poses?: Pose[] }>(),
}
