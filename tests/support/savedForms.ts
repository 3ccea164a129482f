const wide = (text) => Buffer.from(text, 'utf16le')

/** The ways in which one text gets saved. */
export const SAVED_FORMS = {
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 with a mark': (text) => wide(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 without a mark': wide,
  'big-endian UTF-16': (text) => wide(text).swap16(),
  'lines that end in CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
  'a closing Ctrl-Z': (text) => Buffer.from(`${text}\u001a`),
}
