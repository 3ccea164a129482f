const ESCAPE = /\\([\da-f]{1,6})\s?/gi
const LOCAL =
  /^url\(\s*(["']?)(#[\w.:-]+|data:(image\/(png|jpeg|gif|webp)|font\/\w+);base64,[\w+/=]*)\1\s*\)$/i
/** Every function that takes an address, as far as its first closing bracket. */
const LOADING = /(url|src|image|image-set|expression)\s*\([^)]*\)?/gi

/** A style sheet, or an attribute's value, that can name nothing outside its own drawing. */
export function safeCss(css: string): string {
  // An escape could spell any of the words below, so none is left.
  return css
    .replace(ESCAPE, (_, digits: string) => String.fromCodePoint(Math.min(parseInt(digits, 16), 0x10ffff)))
    .replaceAll('\\', '')
    .replace(/@import[^;]*;?/gi, ' ')
    .replace(LOADING, (call) => (LOCAL.test(call) ? call : ' none '))
}
