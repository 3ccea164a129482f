// What the window remembers from one start to the next.
import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { THEMES, type Theme } from '#shared/desktop.ts'

export interface Bounds {
  x: number
  y: number
  width: number
  height: number
}

export interface WindowState {
  /** When it is neither maximised nor full screen. */
  bounds?: Bounds
  isMaximized: boolean
  theme: Theme
}

const USUAL_SIZE = { width: 1280, height: 800 }
export const LEAST_SIZE = { width: 900, height: 560 }

/** Whatever is missing or damaged is as on a first start. */
export function readWindowState(file: string): WindowState {
  try {
    const { bounds, isMaximized, theme } = JSON.parse(readFileSync(file, 'utf8'))
    const { x, y, width, height } = bounds ?? {}
    return {
      bounds: [x, y, width, height].every(Number.isSafeInteger) ? { x, y, width, height } : undefined,
      isMaximized: isMaximized === true,
      theme: THEMES.includes(theme) ? theme : 'auto',
    }
  } catch {
    return { isMaximized: false, theme: 'auto' }
  }
}

export function writeWindowState(file: string, state: WindowState): void {
  try {
    writeFileSync(`${file}.new`, JSON.stringify(state))
    renameSync(`${file}.new`, file)
  } catch {
    // A full or read-only disk costs only the window's place, which is not worth a message.
  }
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))

function overlap(one: Bounds, other: Bounds): number {
  const across = Math.min(one.x + one.width, other.x + other.width) - Math.max(one.x, other.x)
  const down = Math.min(one.y + one.height, other.y + other.height) - Math.max(one.y, other.y)
  return Math.max(0, across) * Math.max(0, down)
}

/** Wholly on the display that had most of it, or else in the middle of the first of `workAreas`. */
export function placeWindow(wanted: Bounds | undefined, workAreas: readonly Bounds[]): Bounds {
  const [home] = wanted
    ? workAreas
        .filter((area) => overlap(area, wanted) > 0)
        .sort((one, other) => overlap(other, wanted) - overlap(one, wanted))
    : []
  const area = home ?? workAreas[0]
  const width = clamp((wanted ?? USUAL_SIZE).width, LEAST_SIZE.width, area.width)
  const height = clamp((wanted ?? USUAL_SIZE).height, LEAST_SIZE.height, area.height)
  const { x, y } =
    home && wanted ? wanted : { x: area.x + (area.width - width) / 2, y: area.y + (area.height - height) / 2 }
  return {
    x: Math.round(clamp(x, area.x, area.x + area.width - width)),
    y: Math.round(clamp(y, area.y, area.y + area.height - height)),
    ...{ width, height },
  }
}
