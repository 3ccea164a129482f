import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'
import type { Medium } from '#shared/targetImage.ts'

export function imageProject(
  name: string,
  file: string,
  medium: Medium,
  side?: number,
): Record<string, unknown> {
  return {
    format: PROJECT_FORMAT,
    name,
    representation: medium === 'pixels' ? { kind: 'pixels' } : { kind: 'shapes', shape: medium.slice(0, -1) },
    evaluator: { kind: 'image', file, side },
    objectives: [{ name: 'rmse', goal: 'minimize' }],
    stop: { generations: medium === 'pixels' ? 20_000 : 40_000 },
  }
}
