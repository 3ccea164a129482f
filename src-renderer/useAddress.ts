import { computed, type ComputedRef } from 'vue'
import { useRoute, useRouter } from 'vue-router'

/** A screen's choices, kept in its address, so that Back and a reload return to them. */
export function useAddress<Name extends string>(
  defaults: Record<Name, string>,
): {
  choices: ComputedRef<Record<Name, string>>
  choose(changes: Partial<Record<Name, string>>, isStep?: boolean): void
} {
  const [route, router] = [useRoute(), useRouter()]
  const names = Object.keys(defaults) as Name[]
  return {
    choices: computed(
      () =>
        Object.fromEntries(
          names.map((name) => [name, String(route.query[name] ?? defaults[name])]),
        ) as Record<Name, string>,
    ),
    /** Back undoes a step. */
    choose(changes, isStep = false) {
      const query = { ...route.query, ...changes }
      for (const name of names) if (query[name] === defaults[name]) delete query[name]
      void router.push({ query, replace: !isStep })
    },
  }
}
