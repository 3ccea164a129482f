const GREEK = new Map(
  (
    'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau ' +
    'υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega'
  )
    .split(' ')
    .flatMap((pair) => [pair[0], pair.slice(1)].map((name) => [name, `\\${pair.slice(1)}`])),
)
const SPELT_OUT: Partial<Record<string, string>> = {
  '\\': 'backslash',
  '^': 'asciicircum',
  '~': 'asciitilde',
}

function asText(name: string): string {
  const visible = name
    .normalize('NFC')
    .replace(/[\p{C}\p{Z}]/gu, ' ')
    // An accent that has joined no letter would join whatever is written before it.
    .replace(/[\u0300-\u036f]/g, '')
  return `\\text{${visible.replace(/[\\^~{}$&#_%]/g, (sign) => (SPELT_OUT[sign] ? `\\text${SPELT_OUT[sign]}{}` : `\\${sign}`))}}`
}

/** `m1` has a subscript, and `theta` is Greek. */
function asSymbol(name: string): string | undefined {
  const [, stem, digits, tail] = /^(\p{L}+)(?:(\d+)|_([A-Za-z\d]+))?$/u.exec(name) ?? []
  const letter = /^[A-Za-z]$/.test(stem) ? stem : GREEK.get(stem)
  const below = digits ?? (tail?.match(/^(.|\d+)$/) ? tail : tail && `\\mathrm{${tail}}`)
  return letter && (below ? `${letter}_{${below}}` : letter)
}

export function latexNames(names: readonly string[]): string[] {
  const symbols = names.map(asSymbol)
  const owners = new Map<string | undefined, Set<string>>()
  symbols.forEach((symbol, place) => owners.set(symbol, (owners.get(symbol) ?? new Set()).add(names[place])))
  return symbols.map((symbol, place) =>
    symbol && owners.get(symbol)?.size === 1 ? symbol : asText(names[place]),
  )
}
