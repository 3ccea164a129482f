import { expect, test } from 'vitest'
import { readMeasures } from '#evaluation/command/measures.ts'

const read = (output, names = ['a', 'b']) => readMeasures(output, { positional: names, required: names })

test.each([
  ['chatter\n1 2\n\n', { a: 1, b: 2 }],
  ['\ufeff 1.5e3\t-.5 \r\n', { a: 1500, b: -0.5 }],
  ['(1, 2)', { a: 1, b: 2 }],
  ['50%\r[1,2]', { a: 1, b: 2 }],
  ['inf -Infinity', { a: Infinity, b: -Infinity }],
  ['{"b": true, "a": -Infinity, "extra": 3, "unused": NaN, "note": "NaN"}', { a: -Infinity, b: 1, extra: 3 }],
])('reads %j', (output, measures) => expect(read(output)).toEqual({ measures }))

test.each([
  ['', 'printed nothing'],
  ['1', 'expected 2 numbers (a, b), but found 1 number'],
  ['1 2 3', 'but found 3 numbers'],
  ['1,5 2,5', 'Decimals need a point'],
  ['1 2\ndone', '"done" is not a number'],
  ['0x10 2', '"0x10" is not a number'],
  ['1 nan', '"b" is not a number (NaN)'],
  ['{"a": 1, "B": 2}', 'no measure "b". Did you mean "B"?'],
  ['{"a": 1, "b": null}', '"b" is not a number'],
  ["{'a': 1}", 'not valid JSON'],
])('%j is a failure', (output, words) => expect(read(output).failure).toContain(words))
