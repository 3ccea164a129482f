import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { CHANNELS, type DesktopBridge } from '#shared/desktop.ts'

const bridge: DesktopBridge = {
  send: (request) => ipcRenderer.send(CHANNELS.request, request),
  onMessage(listener) {
    ipcRenderer.on(CHANNELS.message, (_event, message) => listener(message))
    ipcRenderer.send(CHANNELS.listening)
  },
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_event, command) => listener(command)),
  chooseFile: (question) => ipcRenderer.invoke(CHANNELS.chooseFile, question),
  notify: (notice) => ipcRenderer.send(CHANNELS.notify, notice),
  setTheme: (theme) => ipcRenderer.send(CHANNELS.theme, theme),
  // Electron 25 has no `webUtils`, and Electron 45 no `path`.
  pathOf: (file) => webUtils?.getPathForFile(file as File) ?? (file as { path?: string }).path ?? '',
}

contextBridge.exposeInMainWorld('cultivar', bridge)
