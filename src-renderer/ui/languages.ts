// The grammars that colour a text. This file is loaded only once a text has a language.
import type { LanguageFn } from 'highlight.js'
import armasm from 'highlight.js/lib/languages/armasm'
import avrasm from 'highlight.js/lib/languages/avrasm'
import bash from 'highlight.js/lib/languages/bash'
import c from 'highlight.js/lib/languages/c'
import cpp from 'highlight.js/lib/languages/cpp'
import css from 'highlight.js/lib/languages/css'
import glsl from 'highlight.js/lib/languages/glsl'
import javascript from 'highlight.js/lib/languages/javascript'
import json from 'highlight.js/lib/languages/json'
import latex from 'highlight.js/lib/languages/latex'
import lisp from 'highlight.js/lib/languages/lisp'
import llvm from 'highlight.js/lib/languages/llvm'
import mipsasm from 'highlight.js/lib/languages/mipsasm'
import python from 'highlight.js/lib/languages/python'
import rust from 'highlight.js/lib/languages/rust'
import sql from 'highlight.js/lib/languages/sql'
import verilog from 'highlight.js/lib/languages/verilog'
import vhdl from 'highlight.js/lib/languages/vhdl'
import x86asm from 'highlight.js/lib/languages/x86asm'
import xml from 'highlight.js/lib/languages/xml'
import { createLowlight } from 'lowlight'
import type { Language } from '#shared/subjects/pictures.ts'

const grammars: Record<Language, LanguageFn> = {
  armasm,
  avrasm,
  bash,
  c,
  cpp,
  css,
  glsl,
  javascript,
  json,
  latex,
  lisp,
  llvm,
  mipsasm,
  python,
  rust,
  sql,
  verilog,
  vhdl,
  x86asm,
  xml,
}

export const highlighter = createLowlight(grammars)
