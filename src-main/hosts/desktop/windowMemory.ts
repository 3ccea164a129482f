import path from 'node:path'
import { app, nativeTheme, screen, type BrowserWindow } from 'electron'
import type { Theme } from '#shared/desktop.ts'
import { placeWindow, readWindowState, writeWindowState, type Bounds } from './windowState.ts'

const SETTLING_MILLISECONDS = 500

/** Opens the window as it was left, and keeps note of it from then on. */
export class WindowMemory {
  private readonly file = path.join(app.getPath('userData'), 'window.json')
  private readonly state = readWindowState(this.file)

  constructor() {
    this.applyTheme()
  }

  get bounds(): Bounds {
    const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea)
    return placeWindow(this.state.bounds, workAreas)
  }

  follow(window: BrowserWindow): void {
    if (this.state.isMaximized) window.maximize()
    let timer: NodeJS.Timeout | undefined
    const save = (): void => {
      clearTimeout(timer)
      // It should come back as it was before either of these.
      if (window.isDestroyed() || window.isMinimized() || window.isFullScreen()) return
      this.state.bounds = window.getNormalBounds()
      this.state.isMaximized = window.isMaximized()
      writeWindowState(this.file, this.state)
    }
    // Not only on closing, so that a crash or a power cut keeps it too.
    const saveSoon = (): void => {
      clearTimeout(timer)
      timer = setTimeout(save, SETTLING_MILLISECONDS)
    }
    window.on('resize', saveSoon).on('move', saveSoon).on('close', save)
  }

  /** The page owns the choice. The shell needs it before the page loads, for the frame, the menus and the first paint. */
  setTheme(theme: Theme): void {
    if (theme === this.state.theme) return
    this.state.theme = theme
    this.applyTheme()
    writeWindowState(this.file, this.state)
  }

  private applyTheme(): void {
    nativeTheme.themeSource = this.state.theme === 'auto' ? 'system' : this.state.theme
  }
}
