import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { acceptance } from '../support/files.ts'
import { button, expectAccessible, exportAs, go, panel, tab, test } from './support.ts'

test('an individual shows its formula typeset, and is exported as code', async ({ app, space }) => {
  const { best } = await cultivarJson(space, 'run', acceptance('quartic'), '--seed', 1)
  await go(app, `#/runs/1/individuals/${best.id}`)
  const formula = panel(app, 'Formula')
  await expect(formula.locator('math msup')).toHaveText(['x4', 'x3', 'x2'])
  await expectAccessible(app)

  await button(formula, 'Export as code…').click()
  await tab(app, 'PyTorch')
  const preview = app.getByRole('group', { name: 'The PyTorch code' })
  await expect(preview).toContainText('class Model(torch.nn.Module)')
  await expectAccessible(app)
  const shown = await preview.textContent()
  await button(app, 'Save…').click()
  expect(String(await exportAs(app, space, undefined, 'model.py'))).toBe(shown)
})
