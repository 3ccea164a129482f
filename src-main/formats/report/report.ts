// A comparison as one HTML file, which runs no script and loads nothing.
import type { Comparison } from '#shared/subjects/comparison.ts'
import { listed } from '#shared/subjects/comparisonWords.ts'
import { counted, formatFitness } from '#shared/numbers.ts'
import { addressOf, type Picture } from '#shared/subjects/pictures.ts'
import {
  describeKruskalWallis,
  describeMeasure,
  differenceRows,
  groupRows,
  pairRows,
  runRows,
  type Rows,
} from '../comparisonTables.ts'
import { figuresOf } from './figures.ts'
import { markup, type Content, type Markup } from './markup.ts'

const LONGEST_TEXT = 20_000

const STYLE = markup`
body { max-width: 820px; margin: 0 auto; padding: 32px 24px 64px; font: 15px/1.5 system-ui, sans-serif; color: #1b2320; background: #fff; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 24px; line-height: 1.25; }
h2 { margin: 36px 0 10px; font-size: 18px; break-after: avoid; }
h3 { margin: 0; font-size: 15px; }
.verdict, .warnings { margin: 16px 0; padding: 12px 16px; border-left: 4px solid #17694f; background: #e0f0e8; }
.verdict { font-size: 17px; }
.warnings { padding-left: 34px; border-color: #805400; background: #fcf1d6; }
.note, figcaption { margin: 6px 0; font-size: 13px; color: #56625c; }
figure { margin: 24px 0; break-inside: avoid; }
svg { display: block; width: 100%; }
.table { margin: 14px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 12px 5px 0; border-bottom: 1px solid #dde1dc; text-align: left; vertical-align: top; }
th { border-color: #1b2320; }
.long { min-width: 9em; overflow-wrap: anywhere; }
.best { display: grid; grid-template-columns: repeat(auto-fit, minmax(250px, 1fr)); gap: 16px; }
pre { max-height: 420px; margin: 0; padding: 10px; overflow: auto; font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; background: #f0f2ef; }
img { width: 100%; height: 250px; object-fit: contain; object-position: left top; }
.pixelated { image-rendering: pixelated; }
@media print { pre { max-height: none; } }
`

const METHOD = [
  'Each run is one observation, and a run without a result ranks last. Each two groups are compared by a two-sided Mann-Whitney U test, which is exact when a group has at most 8 runs and nothing ties, and otherwise uses the normal approximation with corrections for ties and continuity. The p-values are adjusted over all the pairs by Holm’s method, and a difference counts as shown when the adjusted p is below 0.05. No clear difference is not evidence that there is none.',
  'A12 is Vargha and Delaney’s effect size: the chance that a run of A has a larger result than a run of B, ties counting half. Intervals are 95% percentile bootstrap intervals from 2,000 seeded resamples, for groups of five runs or more. Runs are aligned on evaluations, each counting with its latest complete generation.',
]

/** A long name may break anywhere, so that it cannot push the figures off the page. A number must not. */
const breakable = (cell: string): Content =>
  /\S{20}/.test(cell) ? markup`<div class="long">${cell}</div>` : cell

function table([head, ...rows]: Rows): Content {
  return (
    rows.length > 0 &&
    markup`<div class="table"><table>
<thead><tr>${head.map((cell) => markup`<th scope="col">${breakable(cell)}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${breakable(cell)}</td>`)}</tr>\n`)}</tbody>
</table></div>`
  )
}

const note = (text: string): Content => text !== '' && markup`<p class="note">${text}</p>`

function shown(picture: Picture, { run, id }: { run: number; id: number }): Content {
  if (picture.kind === 'missing') return note(picture.reason)
  if (picture.kind === 'image')
    return markup`<img src="${addressOf(picture)}" alt="Individual ${id}" class="${picture.isPixelated ? 'pixelated' : ''}">`
  const { text } = picture
  // A browser drops the first line break in a <pre>, so one is spent here.
  return markup`<pre tabindex="0">\n${text.slice(0, LONGEST_TEXT)}</pre>
${text.length > LONGEST_TEXT && note(`The start of ${counted(text.length, 'character')}. "cultivar show ${run} ${id}" prints them all.`)}`
}

function bestOf({ groups, objectives }: Comparison, pictures: readonly (Picture | undefined)[]): Markup[] {
  return groups.map(({ name, best }, index) => {
    const picture = pictures[index]
    if (!best || !picture) return markup`<section><h3>${name}</h3>${note('There is none to show.')}</section>`
    return markup`<section><h3>${name}</h3>
${note(`Run ${best.run}, individual ${best.id}: ${formatFitness(objectives, best.fitness)}`)}
${shown(picture, best)}</section>`
  })
}

/** `pictures` are those of each group's best individual. */
export function reportOf(
  comparison: Comparison,
  pictures: readonly (Picture | undefined)[],
  version: string,
): string {
  const { groups, warnings, verdict } = comparison
  const title = `Comparison of ${groups.length > 3 ? counted(groups.length, 'group') : listed(groups.map(({ name }) => name))}`
  const figures = figuresOf(comparison).map(
    ({ image, caption }, index) =>
      markup`<figure>${image}<figcaption><b>Figure ${index + 1}.</b> ${caption}</figcaption></figure>\n`,
  )
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${title}</h1>
${note(describeMeasure(comparison))}
<p class="verdict">${verdict}</p>
${warnings.length > 0 && markup`<ul class="warnings" aria-label="Warnings">${warnings.map((warning) => markup`<li>${warning}</li>`)}</ul>`}
<h2>Results</h2>
${table(groupRows(comparison))}
${table(pairRows(comparison))}
${note(describeKruskalWallis(comparison))}
${figures}
<h2>Settings that differ</h2>
${table(differenceRows(comparison)) || note('The runs have the same settings.')}
<h2>Best individuals</h2>
<div class="best">${bestOf(comparison, pictures)}</div>
<h2>Runs</h2>
${table(runRows(comparison))}
<h2>Method</h2>
${METHOD.map((paragraph) => markup`<p>${paragraph}</p>`)}
${note(`Made by Cultivar ${version}.`)}
</main></body>
</html>
`.source
}
