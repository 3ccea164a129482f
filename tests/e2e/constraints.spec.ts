import { expect } from '@playwright/test'
import { importConstraints } from '#formats/ugp3/constraints.ts'
import { constraints, macro, macros, outerLabel, section, subSection } from '../support/constraints.ts'
import { project } from '../support/projects.ts'
import { field, problems, row, setRange } from './editing.ts'
import { button, expectAccessible, exportAs, openProject, tab, test } from './support.ts'

test('an imported library is edited, started from a text and exported', async ({ app, space }) => {
  const xml = constraints(
    '',
    section(
      'code',
      '',
      subSection('top', {}, macros([1, 1], macro('call', 'call $to\n', outerLabel('to', 'code', 'f')))),
      subSection('f', { maxReferences: 1 }, macros([1, 1], macro('ret', 'ret\n'))),
      subSection('g', {}, macros([1, 1], macro('nop', 'nop\n'))),
    ),
  )
  const { representation } = importConstraints(space.write('in.xml', xml))
  space.write('bad.s', 'call a\nhalt\n')
  await openProject(
    app,
    space.project(project(representation, { objectives: [{ name: 'size', goal: 'minimize' }] })),
  )

  await row(app, 'call').click()
  const targets = app.getByRole('group', { name: 'Sections' })
  await expect(targets.getByLabel('f', { exact: true })).toBeChecked()
  await targets.getByLabel('g', { exact: true }).check()
  await expectAccessible(app)
  await row(app, 'g').click()
  await field(app, 'Max references').fill('2')
  await app.locator('#entry-name').fill('helper')
  await app.keyboard.press('Enter')
  await expect(row(app, 'helper')).toBeVisible()

  await row(app, 'Project', 1).click()
  await button(app, 'Export for ugp3…').click()
  const exported = String(await exportAs(app, space, undefined, 'out.xml'))
  expect(exported).toContain('subSection="helper"/>')
  expect(exported).toContain('<subSection id="helper" minOccurs="1" maxOccurs="1" maxReferences="2">')

  await row(app, 'helper').click()
  await setRange(app, 'Instances', [1, 1])
  await row(app, 'Project', 1).click()
  await button(app, 'Export for ugp3…').click()
  await expect(app.getByRole('alert').filter({ hasText: 'cannot express' })).toContainText('helper.instances')

  await tab(app, 'Search')
  await field(app, 'Files').fill('bad.s')
  await expect(problems(app)).toContainText('bad.s:2: expected "ret", but found "halt".')
})
