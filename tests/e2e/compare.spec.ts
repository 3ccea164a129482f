import { expect } from '@playwright/test'
import { cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { button, expectAccessible, exportAs, go, goTo, openProject, panel, test } from './support.ts'

test('a 2-by-10 experiment ends in a verdict, which the command line and the report share', async ({
  app,
  space,
}) => {
  const search = { algorithm: 'generational', population: 20 }
  await openProject(
    app,
    space.project(genes([reals(10, -5, 5)], 'sum(x^2)', { search, stop: { evaluations: 2000 } })),
  )
  await button(app, 'Experiment…').click()
  const dialog = app.getByRole('dialog', { name: 'New experiment' })
  await dialog.getByRole('combobox', { name: 'Vary a setting' }).click()
  await app.getByRole('option', { name: 'Algorithm', exact: true }).click()
  await dialog.getByText('random', { exact: true }).click()
  await expect(dialog.getByRole('status', { name: 'Size of the experiment' })).toHaveText(
    '2 variants × 10 seeds = 20 runs',
  )
  await button(dialog, 'Start').click()
  await expect(app.getByRole('status', { name: 'Experiment status' })).toHaveText('Finished', {
    timeout: 60_000,
  })

  const verdict = app.getByRole('status', { name: 'Verdict' })
  const compared = await cultivarJson(space, 'compare', '--experiment', 1)
  expect(compared.groups.map(({ runs }) => runs.length)).toEqual([10, 10])
  expect(compared.verdict).toMatch(/generational"? is better than .*random/i)
  await expect(verdict).toHaveText(compared.verdict)
  await expect(panel(app, 'Tests').getByRole('row').nth(1)).toContainText(compared.pairs[0].p.toPrecision(2))
  await expect(panel(app, 'Settings that differ')).toContainText('search.algorithm')
  await expect(panel(app, 'Settings that differ')).not.toContainText('population')
  await expect(
    app.getByRole('link', { name: `Run ${compared.groups[0].best.run}, individual` }),
  ).toBeVisible()
  await expectAccessible(app)

  await button(app, 'Export Results').click()
  const results = (await exportAs(app, space, 'CSV…', 'results.csv')).toString().trim().split('\r\n').slice(1)
  expect(results.map((row) => Number(row.split(',').at(-1)))).toEqual(
    compared.groups.flatMap(({ runs }) => runs.map(({ result }) => result)),
  )
  await button(app, 'Export a report…').click()
  expect((await exportAs(app, space, undefined, 'report.html')).toString()).toContain(' is better than ')

  await app.getByLabel('Budget').fill('20')
  await app.getByLabel('Budget').blur()
  await expect(verdict).toContainText(/no clear difference/i)

  await goTo(app, 'Compare')
  await button(app, 'Choose runs…').click()
  await app.getByLabel('Name of group 1').fill('=1+1')
  for (const group of [1, 2]) {
    await app.getByRole('combobox', { name: `Runs of group ${group}` }).click({ force: true })
    await app
      .getByRole('option', { name: new RegExp(`^${18 + group}: `), disabled: false })
      .last()
      .click()
    await app.getByRole('heading', { name: 'Runs to compare' }).click()
    await expect(app.getByRole('option')).toHaveCount(0)
  }
  await button(app.getByRole('dialog'), 'Compare').click()
  await expect(verdict).toContainText(/too few runs/i)
  await button(app, 'Export Results').click()
  expect((await exportAs(app, space, 'CSV…', 'two.csv')).toString()).toContain(`\r\n"'=1+1",19,`)
})

test('a third objective on an axis does not outlast the runs that have it', async ({ app, space }) => {
  const objectives = [0, 1, 2].map((place) => ({
    name: `f${place}`,
    goal: 'minimize',
    formula: `x[${place}]`,
  }))
  for (const count of [3, 2]) {
    const project = genes([reals(3)], '0', {
      objectives: objectives.slice(0, count),
      stop: { generations: 1 },
    })
    await cultivarJson(space, 'run', space.project(project))
  }
  await go(app, '/compare?group=three=1')
  await panel(app, 'Fronts').getByRole('combobox').last().selectOption({ index: 2 })
  await go(app, '/compare?group=two=2')
  await expect(app.getByRole('link', { name: 'Run 2, individual' })).toBeVisible()
  await button(app, 'Export Fronts').click()
  const png = await exportAs(app, space, 'PNG…', 'fronts.png')
  expect(png.toString('latin1', 1, 4)).toBe('PNG')
})

test('a group that loses its results loses its box', async ({ app, space }) => {
  for (const population of [50, 50, 4]) {
    const search = { algorithm: 'random', population }
    await cultivarJson(
      space,
      'run',
      space.project(genes([reals(1)], 'x[0]', { search, stop: { generations: 0 } })),
    )
  }
  const picture = async () => {
    await expect(panel(app, 'Results')).toContainText('2 runs cannot be drawn')
    return panel(app, 'Results')
      .getByRole('img')
      .evaluate((canvas) => canvas.toDataURL())
  }
  const address = '/compare?group=large=1,2&group=small=3'
  await go(app, `${address}&budget=4`)
  const first = await picture()
  await go(app, address)
  await expect(panel(app, 'Results')).not.toContainText('cannot be drawn')
  await go(app, `${address}&budget=4`)
  await expect.poll(picture).toBe(first)
})
