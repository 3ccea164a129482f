// The settings that the window offers to vary. The command line takes any path.
import { compilePlan, type Plan } from '#engine/plan.ts'
import { representationSchema } from '#engine/representations/index.ts'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf, type Fields } from '#shared/editing/document.ts'
import { kindsOf, propertiesOf } from '#shared/editing/schemas.ts'
import type { VariableSetting } from '#shared/subjects/experiments.ts'
import type { Pacer } from '#shared/pacer.ts'
import { Problems } from '#shared/problems.ts'
import { settingLabel } from './labels.ts'
import { fieldSchemasOf, narrowed, projectSchemaOf, searchSchemasOf, withSettings } from './places.ts'

type Choices = VariableSetting['choices']

function offer(
  path: string,
  { description = '' }: JsonSchema,
  value: unknown,
  choices: Choices,
): VariableSetting {
  return { path, label: settingLabel(path), description, value: value ?? null, choices }
}

function settingsAt(path: string, outer: JsonSchema, value: unknown): VariableSetting[] {
  const schema = narrowed(outer, {})
  const inside = (): VariableSetting[] =>
    Object.entries(fieldSchemasOf(schema, value))
      .filter(([, field]) => field.const === undefined)
      .flatMap(([name, field]) => settingsAt(`${path}.${name}`, field, fieldsOf(value)[name]))
  if (schema.oneOf) {
    const { key, kinds } = kindsOf(schema)
    const items = Array.isArray(value)
      ? value.flatMap((item, index) => settingsAt(`${path}.${index}`, schema, item))
      : inside()
    return [offer(`${path}.${key}`, {}, fieldsOf(value)[key], [...kinds.keys()]), ...items]
  }
  if (schema.properties) return inside()
  if (schema.type === 'array' || schema.type === 'object') return []
  const choices = schema.type === 'boolean' ? [true, false] : ((schema.enum as string[] | undefined) ?? null)
  return [offer(path, outer, value, choices)]
}

function suits(plan: Plan, path: string, value: unknown): boolean {
  const project = withSettings(plan, plan.project as Fields, [{ path, value }]) as Plan['project']
  return compilePlan(project, new Problems(), plan.judge, plan.additions) !== undefined
}

/** Its kind, its inputs and its outputs are the problem's, rather than ways to solve it. */
function networkSettings({ project }: Plan, schema: JsonSchema): VariableSetting[] {
  return settingsAt('representation', schema, representationSchema.parse(project.representation)).filter(
    ({ path }) => !/\.(kind|inputs|outputs)$/.test(path),
  )
}

export async function variableSettings(plan: Plan, pacer: Pacer): Promise<VariableSetting[]> {
  const { project, search } = plan
  const { name } = search.algorithm
  const fields = propertiesOf(projectSchemaOf(plan, name))
  const searching = [
    offer('search.algorithm', {}, name, Object.keys(searchSchemasOf(plan))),
    ...settingsAt('search', fields.search, search.settings),
  ]
  for (const setting of searching) {
    setting.choices &&= setting.choices.filter((choice) => suits(plan, setting.path, choice))
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
  return [
    ...searching,
    ...(project.representation.kind === 'neat' ? networkSettings(plan, fields.representation) : []),
    ...(project.noise ? settingsAt('noise', fields.noise, project.noise) : []),
    ...Object.entries(project.constants)
      .filter(([, value]) => typeof value !== 'object')
      .map(([constant, value]) => offer(`constants.${constant}`, {}, value, null)),
  ]
}
