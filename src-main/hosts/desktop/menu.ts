import { app, dialog, Menu, type MenuItemConstructorOptions } from 'electron'
import { THEMES, type MenuCommand, type Theme } from '#shared/desktop.ts'
import { historyKeys, KEYS, SCREENS } from '#shared/shortcuts.ts'

const THEME_LABELS: Record<Theme, string> = { auto: 'Match the System', light: 'Light', dark: 'Dark' }

export function markTheme(theme: Theme): void {
  const item = Menu.getApplicationMenu()?.getMenuItemById(THEME_LABELS[theme])
  if (item) item.checked = true
}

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
        item('New Project…', KEYS.new, { command: 'new' }),
        item('Open Project…', KEYS.open, { command: 'open' }),
        item('Import…', KEYS.import, { command: 'import' }),
        { type: 'separator' },
        item('Save', KEYS.save, { command: 'save' }),
        item('Save As…', KEYS.saveAs, { command: 'saveAs' }),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', KEYS.undo, { command: 'undo' }),
        item('Redo', KEYS.redo, { command: 'redo' }),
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
        item('Commands…', KEYS.palette, { command: 'palette' }),
        { type: 'separator' },
        {
          label: 'Appearance',
          submenu: THEMES.map((theme) => ({
            ...item(THEME_LABELS[theme], undefined, { command: 'theme', theme }),
            type: 'radio',
          })),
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
        item('Back', historyKeys(isMac).back, { command: 'history', step: -1 }),
        item('Forward', historyKeys(isMac).forward, { command: 'history', step: 1 }),
        { type: 'separator' },
        ...SCREENS.map(({ label, keys, path }) => item(label, keys, { command: 'go', path })),
      ],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        item('Keyboard Shortcuts', KEYS.shortcuts, { command: 'shortcuts' }),
        { label: 'About Cultivar', click: about },
      ],
    },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template))
}
