import { copyFileSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect } from '@playwright/test'
import { listExamples } from '#service/projects/examples.ts'
import { cultivarJson } from '../support/cli.ts'
import { acceptance, readJson } from '../support/files.ts'
import { digits } from '../support/projects.ts'
import { add, code, field, newProject, problems, projectInEditor, row, setRange } from './editing.ts'
import {
  button,
  expectAccessible,
  figure,
  goTo,
  openProject,
  panel,
  saveAs,
  setSeed,
  status,
  tab,
  test,
} from './support.ts'

test('the register machine is built from an empty project through the forms alone, and runs', async ({
  app,
  space,
}) => {
  const wanted = readJson(acceptance('register-machine'))
  const { parameters, macros, sections } = wanted.representation
  await newProject(app, 'Empty library', wanted.name)
  for (const name of ['body', 'procedure', 'steps']) await add(app, 'section', name)

  for (const [name, { type, values, max, section }] of Object.entries(parameters)) {
    await add(app, 'parameter', name)
    await field(app, 'Type').selectOption(type)
    if (values) await field(app, 'Values').fill(values.join('\t'))
    if (max) await field(app, 'Max').fill(String(max))
    if (section) await field(app, 'Section').and(app.getByRole('combobox')).selectOption(section)
    if (type !== 'localRef') continue
    await field(app, 'Backward').uncheck()
    await field(app, 'Frames up').fill('1')
  }

  for (const [name, macro] of Object.entries(macros)) {
    await add(app, 'macro', name)
    await code(app, 'Text').focus()
    await app.keyboard.type(macro.text.trim().replace(':x', ''))
    for (const [hole, parameter] of Object.entries(macro.parameters ?? {})) {
      await field(app, `Parameter of ${hole}`).selectOption({
        label: `${parameter} (${parameters[parameter].type})`,
      })
    }
    if (name === 'constant') await field(app, 'Format of n').selectOption({ label: 'Hexadecimal: 2a' })
  }

  for (const [name, { kind, size, instances, items }] of Object.entries(sections)) {
    await row(app, name).first().click()
    await field(app, 'Kind').selectOption(kind)
    if (size) await setRange(app, 'Size', size)
    if (instances) await setRange(app, 'Instances', instances)
    for (const { macro, section, weight } of items) {
      await field(app, 'Add an item').selectOption({ label: macro ?? section })
      if (weight) await field(app, `Weight of ${macro}`).fill(String(weight))
    }
    if (name === 'body')
      await expect(app.getByRole('group', { name: 'Items' })).toContainText(/25%.*50%.*13%.*13%/s)
  }

  await tab(app, 'Goals')
  await field(app, 'Evaluator').selectOption('command')
  await field(app, 'Command').fill('awk -f register-machine.awk {file}')
  await field(app, 'Timeout').fill('5')
  for (const [index, { name, formula }] of wanted.objectives.entries()) {
    await button(app, 'Add objective').click()
    await field(field(app, `Objective ${index + 1}`), 'Name').fill(name)
    if (formula) await code(field(app, `Objective ${index + 1}`), 'Formula').fill(formula)
  }
  await field(app, 'Ranking').selectOption('lexicographic')
  await setSeed(app, 1)
  await field(app, 'Evaluations').fill('3000')

  copyFileSync(
    acceptance('register-machine').replace('cultivar.json', 'awk'),
    space.path('register-machine.awk'),
  )
  await button(app, 'Save').click()
  await saveAs(app, space.folder, 'built')
  await expect(problems(app)).toHaveText('No problems.')
  // The forms leave out what is the default anyway.
  for (const name of ['root', 'identifier', 'label']) delete wanted.representation[name]
  for (const name of ['forward', 'self']) delete parameters.ahead[name]
  expect(readJson(space.path('built.cultivar.json'))).toEqual({ ...wanted, seed: 1 })

  await tab(app, 'Goals')
  await button(app, 'Try it').click()
  await button(app, 'Agree and run').click()
  await expect(field(app, 'Text sent')).toContainText('halt')
  await expect(field(app, 'Output')).toHaveText(/^\d+\s*$/)
  await button(app, 'Run').click()
  // The command line's test runs this very project and seed to the end.
  await expect.poll(() => figure(app, 'Generation')).toBeGreaterThan(2)
  await button(app, 'Stop').click()
  await expect(status(app)).toHaveText('Stopped')
  expect(await figure(app, 'Failures')).toBe(0)
})

test('every example opens and shows all its forms unchanged, and those with files of their own save whole', async ({
  app,
  space,
}) => {
  for (const { name, file } of listExamples()) {
    await goTo(app, 'Projects')
    await panel(app, 'Examples').getByRole('heading', { name, exact: true }).click()
    await expect(problems(app)).toHaveText(/^\s*No problems\.\s*$|This project (needs gcc|runs only on)/)
    for (const entry of await app.getByRole('treeitem', { level: 2 }).all()) await entry.click()
    for (const part of ['Goals', 'Search']) await tab(app, part)
    await expect(button(app, 'Undo')).toBeDisabled()
    // One each with a command, a table, an image, a script and a plug-in.
    if (!/garden|stopping|lighthouse-shapes|truss|resistor/.test(path.basename(file))) continue
    await tab(app, 'JSON')
    await button(app, 'Save').click()
    await saveAs(app, space.folder, path.basename(file))
    expect(readFileSync(space.path(path.basename(file)), 'utf8')).toBe(readFileSync(file, 'utf8'))
  }
  expect(await cultivarJson(space, 'run', 'garden-robot.cultivar.json', '--generations', 0)).toMatchObject({
    failures: 0,
  })
})

test('a macro offers parameters for holes and for selected text, and its samples lead back to it', async ({
  app,
}) => {
  await newProject(app, 'Empty library')
  await add(app, 'macro', 'wait')
  await code(app, 'Text').focus()
  await app.keyboard.type('wait {delay} 0x1F')
  await expect(code(app, 'Text').locator('.hole.unknown').first()).toContainText('{delay}')
  await panel(app, 'Macro').getByRole('button', { name: 'Create "delay"' }).click()
  await code(app, 'Text').focus()
  for (let key = 0; key < 4; key++) await app.keyboard.press('Shift+ArrowLeft')
  await button(app, 'Make this a parameter (integer)').click()
  await expect(field(app, 'Sample 1')).toHaveText(/^(wait \d 0x[\dA-F]{2}\s*)+$/)

  await add(app, 'macro', 'rest')
  await code(app, 'Text').focus()
  await app.keyboard.type('rest {de')
  await app.getByRole('listbox').getByRole('option', { name: 'delay' }).click()
  await expect(field(app, 'Parameter of delay')).toHaveValue('"delay"')
  const before = await field(app, 'Random samples').textContent()
  await button(app, 'Reroll').click()
  await expect(field(app, 'Random samples')).not.toHaveText(before)
  await field(app, 'Random samples').getByText(/^wait/).first().click()
  await expect(row(app, 'wait')).toHaveAttribute('aria-selected', 'true')
  await row(app, 'delay').click()
  await expect(field(app, 'Sample values').getByRole('listitem')).toHaveCount(8)
})

test('a library starts from pasted lines, and its map is linked to the outline', async ({ app }) => {
  await newProject(app, 'Empty library')
  await button(app, 'Start from an example').click()
  await field(app, 'Example lines').fill('speed = 10\nspeed = 25\nmode fast\nmode slow')
  await expectAccessible(app)
  await button(app, 'Add to the library').click()
  await expect(field(app, 'Sample 1')).toHaveText(/^((speed = (1\d|2[0-5])|mode (fast|slow))\s*)+$/)
  await expect(field(app, 'Search space')).toContainText('Sizes 1 to 10')

  await tab(app, 'Map')
  const map = app.getByRole('img', { name: 'A map of the library' })
  await map.locator('canvas').first().waitFor({ state: 'attached' })
  await map.click({
    position: await map.evaluate(({ _cyreg: { cy } }) => cy.$id('macros/mode').renderedPosition()),
  })
  await expect(row(app, 'mode')).toHaveAttribute('aria-selected', 'true')
  await row(app, 'number').click()
  expect(await map.evaluate(({ _cyreg: { cy } }) => [cy.$('node.chosen').id(), cy.edges().length])).toEqual([
    'parameters/number',
    4,
  ])
})

test('the outline renames, nests, reorders, deletes, searches and copies, and all of it undoes', async ({
  app,
}) => {
  await newProject(app, 'Program')
  const original = await projectInEditor(app)
  const itemsOf = async (section) =>
    (await projectInEditor(app)).representation.sections[section].items.map(
      (item) => item.macro ?? item.section,
    )

  await row(app, 'add').click()
  await app.keyboard.press('F2')
  await app.keyboard.type('plus')
  await app.keyboard.press('Enter')
  expect((await projectInEditor(app)).objectives[0].formula).toBe('abs(sum(plus.number) - 1000)')

  await row(app, 'end', 3).click()
  for (const key of ['ArrowRight', 'ArrowUp']) await app.keyboard.press(`Control+${key}`)
  expect([await itemsOf('main'), await itemsOf('body')]).toEqual([['body'], ['plus', 'end', 'jump']])
  await row(app, 'end', 3).dragTo(row(app, 'main'))
  await row(app, 'jump').dragTo(row(app, 'plus', 3), { targetPosition: { x: 60, y: 3 } })
  expect([await itemsOf('main'), await itemsOf('body')]).toEqual([
    ['body', 'end'],
    ['jump', 'plus', 'jump'],
  ])

  await row(app, 'plus').click()
  await app.keyboard.press('Control+d')
  await row(app, 'plus').click()
  await app.keyboard.press('Control+c')
  await app.keyboard.press('Delete')
  await expect(app.getByRole('dialog')).toContainText(/section body.*objective error/s)
  await button(app.getByRole('dialog'), 'Delete').click()
  expect(await itemsOf('body')).toEqual(['jump', 'jump'])
  await field(app, 'Search the library').fill('REGISTER')
  await expect(app.getByRole('treeitem', { level: 2 })).toHaveText([/plus2/, /register/])

  for (let step = 0; step < 7; step++) await app.keyboard.press('Control+z')
  await expect(button(app, 'Undo')).toBeDisabled()
  expect(await projectInEditor(app)).toEqual(original)
  await button(app, 'Redo').click()
  expect(await itemsOf('body')).toEqual(['plus', 'jump'])

  await goTo(app, 'Projects')
  await newProject(app, 'Empty library')
  await button(app, 'Paste').click()
  await expect(app.getByRole('treeitem', { level: 2 })).toHaveText([/main/, /plus/, /register/, /number/])
})

test('a problem leads to its field, and mends with one click', async ({ app, space }) => {
  const described = digits({ objectives: [{ name: 'f', goal: 'maximize', formula: 'sise' }] })
  described.representation.sections.main.size = [9, 2]
  await openProject(app, space.project(described))
  await problems(app).getByRole('button', { name: 'sections.main.size' }).click()
  await expect(field(app, 'Size from')).toBeFocused()
  await problems(app).getByRole('button', { name: 'Swap the ends' }).click()
  await expect(field(app, 'Size from')).toHaveValue('2')
  await problems(app).getByRole('button', { name: 'objectives[0].formula' }).click()
  await expect(code(app, 'Formula').locator('.cm-lintRange-error')).toHaveText('sise')
  await panel(app, 'Goals').getByRole('button', { name: 'Use "size"' }).click()
  await expect(problems(app)).toHaveText('No problems.')
  await code(app, 'Formula').fill('')
  await app.keyboard.type('sum(dig')
  await expect(app.getByRole('listbox').getByRole('option')).toContainText(['digit', 'digit.d'])
})

test('genes are edited in a table, and the search in forms', async ({ app }) => {
  await newProject(app, 'Numbers')
  await field(app, 'Name of gene 1').fill('width')
  await button(app, 'Add gene').click()
  await field(app, 'Type of gene').selectOption('choice')
  await field(app, 'Values').fill('steel\r\nbrass\r\n')
  await expect(field(app, 'Sample 1')).toHaveText(/"width": \[.*"gene": "(steel|brass)"/)
  await tab(app, 'Search')
  await app.getByRole('button', { name: /^Textbook/ }).click()
  await expect(app.getByRole('button', { name: /^Smooth/ })).toHaveCount(0)
  await field(app, 'Mutation').selectOption('gaussian')
  await field(app, 'Sigma').fill('0.02')
  await field(field(app, 'Settings of sbx'), 'Eta').fill('3')
  await field(app, 'Generations').fill('12')
  await expect(panel(app, 'Pipeline')).toContainText(/roulette.*sbx.*gaussian.*until 12 generations/s)
  expect(await projectInEditor(app)).toMatchObject({
    objectives: [{ formula: 'sum((width - 1)^2)' }],
    search: {
      algorithm: 'generational',
      crossover: { kind: 'sbx', eta: 3 },
      mutation: { kind: 'gaussian', sigma: 0.02 },
    },
  })
  await button(app, 'Run').click()
  await expect.poll(() => figure(app, 'Generation')).toBe(12)
})

test("edits keep a file's comments, half-finished work saves, and other programs' changes are noticed", async ({
  app,
  space,
}) => {
  const textWith = (name) =>
    `// Mine\r\n${JSON.stringify(digits({ name }), null, '\t').replace('"format": 1,', '"format": 1, // stays').replaceAll('\n', '\r\n')}`
  const file = space.project(textWith('One'))
  await openProject(app, file)
  await field(app, 'Name').fill('Two')
  await app.keyboard.press('Control+s')
  await expect.poll(() => readFileSync(file, 'utf8')).toBe(textWith('Two'))

  space.project(textWith('Three'))
  await expect(field(app, 'Name')).toHaveValue('Three')
  await field(app, 'Name').fill('Four')
  space.project(textWith('Five'))
  await button(app, 'Keep mine').click()
  await app.reload()
  await expect(field(app, 'Name')).toHaveValue('Four')

  await tab(app, 'JSON')
  await code(app, 'The project as JSON').fill('{ "format": 1, "name": ')
  await tab(app, 'Goals')
  await expect(app.getByText('The forms cannot show this file')).toBeVisible()
  await button(app, 'Save').click()
  await expect.poll(() => readFileSync(file, 'utf8')).toBe('{ "format": 1, "name": ')
})

test('undo in a name that is being typed takes back only the typing', async ({ app }) => {
  await newProject(app, 'Program')
  await row(app, 'number').click()
  await field(app, 'Max').fill('77')
  await row(app, 'jump').first().click()
  const name = app.locator('#entry-name')
  await name.pressSequentially('xx')
  await app.keyboard.press('Control+z')
  await expect(name).toHaveValue('jump')
  await app.keyboard.press('Control+z')
  await expect(name).toHaveValue('number')
  await expect(field(app, 'Max')).toHaveValue('255')
  await button(app, 'Redo').click()
  expect((await projectInEditor(app)).representation.parameters.number.max).toBe(77)
})

test('half-typed fields and unfinished projects lose nothing', async ({ app, space }) => {
  const textWith = (generations) =>
    JSON.stringify({ stop: { generations }, ...digits({ stop: { generations } }) }, null, 2)
      .replace('"stop"', '// Agreed\n  "stop"')
      .replace(/"generations": \d+/, '$& // for now')
  const retype = async (name, digit) => {
    await field(app, name).press('End')
    await app.keyboard.press('Backspace')
    await expect(field(app, name)).toHaveValue('')
    await app.keyboard.type(digit)
    await expect(field(app, name)).toHaveValue(digit)
  }
  const file = space.project(textWith(5).replace('"kind": "library",', ''))
  await openProject(app, file)
  await button(app, 'A library').click()
  await expect(problems(app)).toHaveText('No problems.')
  await tab(app, 'Search')
  await retype('Generations', '7')
  await app.keyboard.press('Control+s')
  await expect.poll(() => readFileSync(file, 'utf8').replace(/\n\s*\n/, '\n')).toBe(textWith(7))

  await tab(app, 'Structure')
  await row(app, 'main').first().click()
  await setRange(app, 'Instances', [1, 3])
  await retype('Instances from', '0')
  await retype('Instances from', '1')

  await tab(app, 'Goals')
  await button(app, 'Add constant').click()
  await retype('Value', '2,5')
  await expect(field(app, 'Constant 1').getByRole('alert')).toContainText('the constant is 2.')
  await button(app, 'Add rule').click()
  await expect(problems(app)).toContainText('rules[0]')
  await tab(app, 'Search')
  await expect(field(app, 'Mu')).toBeVisible()
})

test('every part of the editor is accessible, light and dark', async ({ app }) => {
  for (const [template, theme] of [
    ['Program', 'Dark theme'],
    ['An order', 'Light theme'],
  ]) {
    await goTo(app, 'Projects')
    await newProject(app, template)
    await expect(problems(app)).toHaveText('No problems.')
    for (const name of template === 'Program' ? ['body', 'add', 'target'] : []) {
      await row(app, name).click()
      await expectAccessible(app)
    }
    await expectAccessible(app)
    await tab(app, 'Goals')
    await button(app, 'Try it').click()
    await button(app, 'Add rule').click()
    await app.keyboard.type('size >')
    await expect(problems(app)).toContainText('rules[0] At character 7')
    for (const part of ['Goals', 'Search', 'JSON']) {
      await tab(app, part)
      await expectAccessible(app)
    }
    await button(app, theme).click()
  }
})
