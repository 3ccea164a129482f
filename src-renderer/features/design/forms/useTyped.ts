import { ref, watch, type Ref } from 'vue'

/** The text of a field whose value has another form. What is typed stays as typed, so long as it means the value. */
export function useTyped<Value>(
  value: Ref<Value>,
  format: (value: Value) => string,
  parse: (text: string) => Value,
): Ref<string> {
  const text = ref(format(value.value))
  const agree = (): boolean => JSON.stringify(parse(text.value)) === JSON.stringify(value.value)
  watch(
    () => JSON.stringify(value.value),
    () => agree() || (text.value = format(value.value)),
  )
  watch(text, () => text.value === format(value.value) || agree() || (value.value = parse(text.value)), {
    flush: 'sync',
  })
  return text
}

/** What is not a number stays a text, for the check to point at. So does an integer too long for a double. */
export function parseNumber(typed: string): number | string | undefined {
  const text = typed.trim()
  if (text === '') return undefined
  if (/^(-?\d+|0x[\da-f]+)$/i.test(text))
    return Number.isSafeInteger(Number(text)) ? Number(text) : String(BigInt(text))
  return Number.isFinite(Number(text)) ? Number(text) : text
}
