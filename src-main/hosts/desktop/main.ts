// The desktop shell: a window, a menu and a supervised engine. It keeps to what Electron 25 has.
import path from 'node:path'
import { app, BrowserWindow, dialog, ipcMain, nativeTheme, session } from 'electron'
import type { Request } from '#shared/contract.ts'
import { CHANNELS, type FileQuestion, type Notice, type Theme } from '#shared/desktop.ts'
import { EngineSupervisor } from './engineSupervisor.ts'
import { installMenu, markTheme } from './menu.ts'
import { bringForward, notify } from './notifications.ts'
import { WindowMemory } from './windowMemory.ts'
import { LEAST_SIZE } from './windowState.ts'

const built = (...parts: string[]): string => path.join(app.getAppPath(), 'out', ...parts)

function openWindow(memory: WindowMemory): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Cultivar',
    ...memory.bounds,
    minWidth: LEAST_SIZE.width,
    minHeight: LEAST_SIZE.height,
    icon: path.join(app.getAppPath(), 'resources', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#121615' : '#f5f6f4',
    webPreferences: {
      preload: built('preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  memory.follow(window)
  // The window shows our page and no other; hot reload only ever reloads it.
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  window.webContents.on('will-navigate', (event, url) => {
    if (url !== window.webContents.getURL()) event.preventDefault()
  })
  const developmentServer = process.env.ELECTRON_RENDERER_URL
  void (developmentServer
    ? window.loadURL(developmentServer)
    : window.loadFile(built('renderer', 'index.html')))
  return window
}

async function chooseFile(
  window: BrowserWindow,
  { title, endings, saveAs, isFolder }: FileQuestion,
): Promise<string | undefined> {
  if (isFolder)
    return (await dialog.showOpenDialog(window, { title, properties: ['openDirectory'] })).filePaths[0]
  const filters = [
    {
      name: endings.join(', '),
      extensions: endings.map((ending) => ending.slice(ending.lastIndexOf('.') + 1)),
    },
    { name: 'All files', extensions: ['*'] },
  ]
  if (saveAs === undefined)
    return (await dialog.showOpenDialog(window, { title, filters, properties: ['openFile'] })).filePaths[0]
  const defaultPath = path.resolve(app.getPath('documents'), saveAs)
  const { filePath } = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  })
  return filePath || undefined
}

function start(): void {
  // Windows goes by the installer's id for the taskbar and for notifications. The Dock ignores a window's icon.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId('app.cultivar.studio')
  if (!app.isPackaged) app.dock?.setIcon(path.join(app.getAppPath(), 'resources', 'icon.png'))
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  )
  const memory = new WindowMemory()
  const window = openWindow(memory)
  const tell = (channel: string, message: unknown): void => {
    if (!window.isDestroyed()) window.webContents.send(channel, message)
  }
  const engine = new EngineSupervisor(built('node', 'engineProcess.js'), (message) =>
    tell(CHANNELS.message, message),
  )

  installMenu((command) => tell(CHANNELS.menu, command))
  ipcMain.on(CHANNELS.request, (_event, request: Request) => engine.send(request))
  ipcMain.on(CHANNELS.listening, () => engine.state && tell(CHANNELS.message, engine.state))
  ipcMain.handle(CHANNELS.chooseFile, (_event, question: FileQuestion) => chooseFile(window, question))
  ipcMain.on(CHANNELS.notify, (_event, notice: Notice) =>
    notify(window, notice, () => tell(CHANNELS.menu, { command: 'go', path: notice.path })),
  )
  ipcMain.on(CHANNELS.theme, (_event, theme: Theme) => {
    memory.setTheme(theme)
    markTheme(theme)
  })

  app.on('second-instance', () => bringForward(window))
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void engine.quit().then(() => app.exit())
  })
}

if (app.requestSingleInstanceLock()) void app.whenReady().then(start)
else app.quit()
