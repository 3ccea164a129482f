// Draws the application's icons from resources/icons/icon.svg.
import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { rasterise } from '#formats/drawings/rasterise.ts'

const resources = path.join(path.dirname(import.meta.dirname), 'resources')
const source = readFileSync(path.join(resources, 'icons', 'icon.svg'), 'utf8')

// macOS wants a margin round the tile, and the others want it to fill the square.
const ICONS = [
  { file: 'icons/mac.png', size: 1024, viewBox: '0 0 1024 1024' },
  { file: 'icon.png', size: 512, viewBox: '100 100 824 824' },
]

for (const { file, size, viewBox } of ICONS) {
  const svg = source.replace(/viewBox="[^"]*"/, `viewBox="${viewBox}"`)
  writeFileSync(path.join(resources, file), await rasterise({ svg, width: size, height: size }))
}
