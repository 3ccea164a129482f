// PNG without a browser. It uses the application's own fonts, so that every computer gives the same file.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Drawing } from '#shared/subjects/pictures.ts'
import { InputError, messageOf } from '#shared/problems.ts'

const SCRIPTS = ['latin', 'latin-ext', 'greek', 'cyrillic']

const packaged = (name: string): Buffer<ArrayBuffer> =>
  readFileSync(createRequire(import.meta.url).resolve(name))

async function load(): Promise<(drawing: Drawing) => Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm')
  await initWasm(packaged('@resvg/resvg-wasm/index_bg.wasm'))
  const fontBuffers = ['inter', 'jetbrains-mono'].flatMap((family) =>
    SCRIPTS.map((script) =>
      packaged(`@fontsource-variable/${family}/files/${family}-${script}-wght-normal.woff2`),
    ),
  )
  const font = {
    defaultFontFamily: 'Inter',
    sansSerifFamily: 'Inter',
    serifFamily: 'Inter',
    monospaceFamily: 'JetBrains Mono',
  }
  return ({ svg, width, height }) => {
    const drawn = new Resvg(svg, {
      font: { ...font, fontBuffers: svg.includes('<text') ? fontBuffers : [] },
      fitTo: width >= height ? { mode: 'width', value: width } : { mode: 'height', value: height },
    })
    const image = drawn.render()
    const bytes = image.asPng()
    image.free()
    drawn.free()
    return bytes
  }
}

let loading: ReturnType<typeof load> | undefined

export async function rasterise(drawing: Drawing): Promise<Uint8Array> {
  if (drawing.svg.includes('<foreignObject'))
    throw new InputError(
      'Only a browser can draw HTML. Write an .svg file, or export the PNG from the window.',
    )
  const render = await (loading ??= load())
  try {
    return render(drawing)
  } catch (error) {
    throw new InputError(`It cannot be drawn as a PNG: ${messageOf(error)}. Write an .svg file instead.`)
  }
}
