import type { InjectionKey, Ref } from 'vue'
import type { Problem } from '#shared/problems.ts'

/** For forms outside the editor, whose problems are not those of the open project. */
export const FORM_PROBLEMS: InjectionKey<Readonly<Ref<Problem[]>>> = Symbol('form problems')
