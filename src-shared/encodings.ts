/** The code pages that a table can be said to be in, by their names in the WHATWG Encoding Standard. */
export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  'iso-8859-2': 'Central European',
  'iso-8859-15': 'Western European',
  'koi8-r': 'Cyrillic',
  macintosh: 'Western European',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
} as const
export type CodePage = keyof typeof CODE_PAGES

/** What Excel writes in western Europe and the Americas, and the only one that is ever assumed. */
export const USUAL_CODE_PAGE = 'windows-1252' satisfies CodePage

export type Unicode = 'utf-8' | 'utf-16le' | 'utf-16be'

/** UTF-16 gives itself away by its byte-order mark, or by the zero halves of its digits, marks and line ends. */
export function detectEncoding(bytes: Uint8Array): Unicode {
  const [first, second] = bytes
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  const length = Math.min(bytes.length, 4096)
  let [little, big] = [0, 0]
  for (let at = 0; at + 1 < length; at += 2) {
    if (bytes[at] > 0 && bytes[at + 1] === 0) little++
    else if (bytes[at] === 0 && bytes[at + 1] > 0) big++
  }
  // A stray zero, such as ends a string in C, is not enough.
  if (Math.max(little, big) <= length / 8 || (length > 2 && little + big < 2)) return 'utf-8'
  return little > big ? 'utf-16le' : 'utf-16be'
}
