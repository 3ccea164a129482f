const raw = JSON as typeof JSON & { rawJSON(text: string): unknown }

/**
 * JSON that does not turn an infinite score into null. 1e999 is a valid JSON number, and JavaScript
 * and Python both read it as infinity.
 */
export function toJson(value: unknown, indent?: number): string {
  const keepInfinity = (_key: string, inner: unknown): unknown =>
    inner === Infinity ? raw.rawJSON('1e999') : inner === -Infinity ? raw.rawJSON('-1e999') : inner
  return JSON.stringify(value, keepInfinity, indent)
}
