import { app, dialog, Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuCommand } from '#shared/desktop.ts'

export function installMenu(send: (command: MenuCommand) => void): void {
  const isMac = process.platform === 'darwin'
  const item = (
    label: string,
    accelerator: string | undefined,
    command: MenuCommand,
  ): MenuItemConstructorOptions => ({
    id: label,
    label,
    accelerator,
    click: () => send(command),
  })
  const about = (): void =>
    void dialog.showMessageBox({
      message: `Cultivar ${app.getVersion()}`,
      detail: 'A studio for evolutionary design.',
    })

  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('New Project…', 'CmdOrCtrl+N', { command: 'new' }),
        item('Open Project…', 'CmdOrCtrl+O', { command: 'open' }),
        item('Import…', 'CmdOrCtrl+I', { command: 'import' }),
        { type: 'separator' },
        item('Save', 'CmdOrCtrl+S', { command: 'save' }),
        item('Save As…', 'CmdOrCtrl+Shift+S', { command: 'saveAs' }),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'CmdOrCtrl+Z', { command: 'undo' }),
        item('Redo', 'CmdOrCtrl+Shift+Z', { command: 'redo' }),
        { type: 'separator' },
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        {
          label: 'Appearance',
          submenu: [
            item('Match the System', undefined, { command: 'theme', theme: 'auto' }),
            item('Light', undefined, { command: 'theme', theme: 'light' }),
            item('Dark', undefined, { command: 'theme', theme: 'dark' }),
          ],
        },
        { type: 'separator' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools' },
      ],
    },
    {
      label: '&Go',
      submenu: [
        item('Back', isMac ? 'Cmd+[' : 'Alt+Left', { command: 'history', step: -1 }),
        item('Forward', isMac ? 'Cmd+]' : 'Alt+Right', { command: 'history', step: 1 }),
        { type: 'separator' },
        item('Projects', 'CmdOrCtrl+1', { command: 'go', path: '/' }),
        item('Design', 'CmdOrCtrl+2', { command: 'go', path: '/design' }),
        item('Runs', 'CmdOrCtrl+3', { command: 'go', path: '/runs' }),
        item('Compare', 'CmdOrCtrl+4', { command: 'go', path: '/compare' }),
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [{ label: 'About Cultivar', click: about }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template))
}
