import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { safeHtml, safeSvg } from '#formats/previews/safeMarkup.ts'
import { InputError } from '#shared/problems.ts'

const ROOT = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" viewBox="0 0 9 9">'
const inside = (markup) => safeSvg(`<svg width="9" height="9">${markup}</svg>`).data.slice(ROOT.length, -6)

test('a harmless drawing keeps all that it says, and gains a namespace and a size', () => {
  const content =
    '<style>g &#62; a { fill: url(#shade) }</style><linearGradient id="shade"></linearGradient><use href="#a"></use><text x="1">1 &#60; 2</text><image href="data:image/png;base64,AA=="></image>'
  expect(safeSvg(`<?xml version="1.0"?>\n<svg width="9" height="9">${content}</svg>`).data).toBe(
    `${ROOT}${content}</svg>`,
  )
  expect(safeSvg('<svg viewBox="-2 -1 4 2"/>').size).toEqual({ width: 512, height: 256 })
})

test.each([
  ['<script>run()</script><x:script xmlns:x="http://www.w3.org/2000/svg">run()</x:script>', ''],
  ['<g onload="run()" ONCLICK="run()" xml:base="//far"/>', '<g></g>'],
  ['<a href=" java&#9;script:run()" xlink:href="//far"/>', '<a></a>'],
  ['<use href="data:image/svg+xml,x#a"/><image href="near.png"/>', '<use></use><image></image>'],
  ['<set attributeName="href" to="javascript:run()"/>', '<set></set>'],
  ['<g fill="URL( //far )" style="a:\\75rl(//far)"/>', '<g fill=" none " style="a: none "></g>'],
  ['<style>@im<!-- -->port "//far";a{b:image-set("//far" 1x)}</style>', '<style> a{b: none }</style>'],
  ['<style>@\\69mport "//far";</style>', '<style> </style>'],
  [
    '<foreignObject><iframe src="//far"/><meta http-equiv="refresh"/><img src="//far" srcset="//far"/></foreignObject>',
    '<foreignObject><img xmlns="http://www.w3.org/1999/xhtml"></img></foreignObject>',
  ],
])('%s can do nothing', (markup, left) => expect(inside(markup)).toBe(left))

test('entities and style sheets of the prologue are left out', () => {
  const source =
    '<?xml-stylesheet href="//far"?><!DOCTYPE svg [<!ENTITY a SYSTEM "//far">]><svg width="9" height="9">&a;</svg>'
  expect(safeSvg(source).data).toBe(`${ROOT}&#38;a;</svg>`)
})

test('loose HTML becomes XHTML', () => {
  expect(
    safeHtml(
      '<DIV Class=a>1&nbsp;<br><blink>2</blink><script>run()</script><svg viewBox="0 0 1 1"><g/></svg>',
    ),
  ).toBe(
    '<div xmlns="http://www.w3.org/1999/xhtml" class="a">1\u00a0<br></br>2<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><g></g></svg></div>',
  )
})

test.each([
  ['just words', 'The text holds no <svg> element.'],
  ['<circle/>', 'Line 1 of the SVG: <circle> is not inside an <svg> element.'],
  ['<svg>\n<g><path/>\n</svg>', 'Line 3 of the SVG: <g> is not closed.'],
  ['<svg><path/>', '<svg> is not closed.'],
  ['<svg><path d="M0 fill="red"/></svg>', '<path> has a quotation mark too many or too few.'],
])('%j is refused with a reason', (source, reason) => expect(() => safeSvg(source)).toThrow(reason))

test('whatever the pieces, the result is refused, or is safe and stays as it is', async () => {
  const piece = fc.constantFrom(
    ...[
      '<g',
      '<g>',
      '</g>',
      '<style>',
      '</style>',
      '<script>',
      '</script>',
      '<foreignObject>',
      '</foreignObject>',
    ],
    ...[
      '<![CDATA[',
      ']]>',
      '<!--',
      '-->',
      '>',
      '/>',
      '"',
      ' onload="',
      ' fill="',
      'url(',
      '\\',
      '@import',
      ')',
      '&lt;',
    ],
  )
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      let data
      try {
        data = safeSvg(
          `<svg><foreignObject>${safeHtml(pieces.join(''))}</foreignObject>${pieces.join('')}</svg>`,
        ).data
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError)
      }
      expect(data).not.toMatch(/<script|<[^>]* onload="|(<style[^<]*|="[^"]*)(url\(|@import)/)
      expect(safeSvg(data).data).toBe(data)
    }),
    { numRuns: 500 },
  )
})
