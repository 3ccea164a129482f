// Real commands that write their output as Windows and old systems do.
import { Readable } from 'node:stream'
import { finished } from 'node:stream/promises'
import { expect, onTestFinished, test } from 'vitest'
import { readMeasures } from '#evaluation/command/measures.ts'
import { onText } from '#evaluation/command/outputText.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { LIMITS } from '#shared/limits.ts'
import { scoredBy } from '../support/projects.ts'
import { SAVED_FORMS } from '../support/savedForms.ts'
import { workspace } from '../support/vitest.ts'

function outcomeOf(files, evaluator) {
  const space = workspace()
  for (const [name, content] of Object.entries(files)) space.write(`own/${name}`, content)
  const objectives = [{ name: 'qualité', goal: 'maximize' }]
  const file = space.write(
    'own/p.cultivar.json',
    scoredBy('', { evaluator: { retries: 0, ...evaluator }, objectives }),
  )
  const made = LoadedProject.read(file).createEvaluator(space.database)
  onTestFinished(() => made.close())
  return made.evaluate({ text: '1\n' }, 0, new AbortController().signal)
}

const LONG_LIVED = { protocol: 'lines', command: ['sh', '-c', 'cat ready; read line; cat reply; read line'] }

test.each(Object.entries(SAVED_FORMS))('every protocol reads output in %s', async (_name, save) => {
  const outcomes = await Promise.all([
    outcomeOf({ out: save('working\n{"qualité": -1.5}\n') }, { command: ['cat', 'out'] }),
    outcomeOf(
      { ready: save('hello\n{"ready": true}\n'), reply: save('{"id": 1, "result": {"qualité": -1.5}}\n') },
      LONG_LIVED,
    ),
    outcomeOf({ out: save('-1.5 é\n') }, { protocol: 'ugp3', command: ['cat out > fitness.out; :'] }),
  ])
  for (const { failure, measures } of outcomes) expect(failure ?? measures).toEqual({ qualité: -1.5 })
})

test.each([['5'], ['5\n'], ['é😀 12\n']])('%j is the same when it comes a byte at a time', async (text) => {
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const stream = Readable.from(Array.from(bytes, (byte) => Buffer.of(byte)))
    let heard = ''
    onText(stream, (more) => (heard += more))
    await finished(stream)
    expect(heard).toBe(text)
  }
})

test.each([
  ['3,5', 'Decimals need a point'],
  ['{\n  "qualité": 1\n}', 'JSON must be printed on one line'],
  ['{"qualit\ufffd": 1}', 'was not written as UTF-8'],
  ['banner\n1\x002\0', 'looks like UTF-16'],
  ['1'.repeat(LIMITS.outputLine + 1), 'more than 1,000,000 characters'],
  [`${'1'.repeat(500_000)}x`, 'is not a number'],
  [`[${' '.repeat(500_000)}x`, 'is not a number'],
])('failure %# names its cause', (output, words) =>
  expect(readMeasures(output, { positional: ['qualité'], required: ['qualité'] }).failure).toContain(words),
)

test('a reply beyond the limit fails at once', async () => {
  const files = { ready: '{"ready": true}\n', reply: `{"id": 1, "result": "${'a'.repeat(LIMITS.replyLine)}` }
  expect((await outcomeOf(files, LONG_LIVED)).failure).toContain('a reply of more than 16,000,000 characters')
})
