// All that passes through Redis. Whatever is read from it goes through one of these schemas.
import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import type { Outcome } from '../definition.ts'

/** Part of the fingerprint, so that only those who speak alike ever meet. */
export const PROTOCOL = 1
export const BEAT_MILLISECONDS = 1000
/** How long keys and jobs outlast the last sign of the run that they belong to. */
export const KEPT_MILLISECONDS = 600_000

export const PREFIX = 'cultivar'
export const WITHDRAWALS = `${PREFIX}:withdrawals`
export const queueName = (fingerprint: string): string => `jobs-${fingerprint}`
export const repliesKey = (run: string): string => `${PREFIX}:replies:${run}`
export const newToken = (): string => `t${randomBytes(8).toString('hex')}`

const LONGEST_OUTPUT = 1 << 15
const token = z.string().regex(/^t[\da-f]{16}$/)
const hash = z.string().regex(/^[\da-f]{8,64}$/)
const label = z.string().transform((text) => text.slice(0, 200).replace(/\p{Cc}/gu, ' '))
const count = z.int().min(0)
const output = z.string().max(LONGEST_OUTPUT)
/** A run's token and a number. It names one evaluation, however often that is sent. */
const ticket = z.string().regex(/^t[\da-f]{16}-\d{1,16}$/)
export const runOf = (name: string): string => name.split('-')[0]

const fingerprintSchema = z.object({ whole: hash, parts: z.array(z.tuple([label, hash])).max(1000) })
/** What decides a score, as one hash and part by part, so that a mismatch can be explained. */
export type Fingerprint = z.infer<typeof fingerprintSchema>

export const runCardSchema = z.object({ name: label, project: label, fingerprint: fingerprintSchema })
export const workerCardSchema = runCardSchema.extend({
  slots: z.int().min(1).max(LIMITS.workers),
  isLeaving: z.boolean(),
  holds: z.array(ticket).max(LIMITS.workers),
})
export type RunCard = z.infer<typeof runCardSchema>
export type WorkerCard = z.infer<typeof workerCardSchema>

export const orderSchema = z.strictObject({
  ticket,
  fingerprint: hash,
  genome: z.base64(),
  seed: count.optional(),
  id: count.optional(),
  generation: count.optional(),
})
export type Order = z.infer<typeof orderSchema>

/** Numbers travel as text, since JSON has neither infinities nor a negative zero. */
const measure = z
  .string()
  .regex(/^-?(Infinity|\d+(\.\d+)?(e[+-]\d+)?)$/)
  .transform(Number)
const pictureSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('image'),
    type: z.enum(['image/svg+xml', 'image/png', 'image/jpeg']),
    data: z.string().max(2 ** 22),
  }),
  z.strictObject({ kind: z.literal('missing'), reason: z.string().max(2 ** 16) }),
])
const outcomeSchema = z
  .strictObject({
    measures: z
      .array(z.tuple([z.string(), measure]))
      .transform((entries) => Object.fromEntries(entries))
      .optional(),
    failure: output.optional(),
    output,
    errorOutput: output,
    asksToStop: z.boolean().optional(),
    picture: pictureSchema.optional(),
  })
  .refine(({ measures, failure }) => (measures === undefined) !== (failure === undefined))

export function packOutcome(outcome: Outcome): z.input<typeof outcomeSchema> {
  const { measures = {}, failure, asksToStop } = outcome
  const entries = Object.entries(measures)
    .filter(([, value]) => !Number.isNaN(value))
    .map(([name, value]): [string, string] => [name, Object.is(value, -0) ? '-0' : String(value)])
  return {
    ...(failure === undefined ? { measures: entries } : { failure: failure.slice(0, LONGEST_OUTPUT) }),
    output: outcome.output.slice(-LONGEST_OUTPUT),
    errorOutput: outcome.errorOutput.slice(-LONGEST_OUTPUT),
    asksToStop,
    picture: outcome.picture,
  }
}

const sender = { ticket, worker: token }
export const replySchema = z.discriminatedUnion('kind', [
  z.strictObject({ ...sender, kind: z.literal('scored'), name: label, outcome: outcomeSchema }),
  z.strictObject({ ...sender, kind: z.literal('returned') }),
  z.strictObject({ ...sender, kind: z.literal('refused'), name: label, reason: label }),
])
export type PackedReply = z.input<typeof replySchema>

export function readMessage<Schema extends z.ZodType>(
  schema: Schema,
  text: string,
): z.output<Schema> | undefined {
  try {
    return schema.safeParse(JSON.parse(text)).data
  } catch {
    return undefined
  }
}

/** "the representation and the file score.py" */
export function differenceOf(one: Fingerprint, other: Fingerprint): string {
  const [first, second] = [new Map(one.parts), new Map(other.parts)]
  const names = [...new Set([...first.keys(), ...second.keys()])].filter(
    (name) => first.get(name) !== second.get(name),
  )
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names
  return new Intl.ListFormat('en-GB').format(shown) || 'its fingerprint'
}

export function describeOther(card: RunCard, own: Fingerprint): string {
  return `${card.name} has "${card.project}", which differs in ${differenceOf(own, card.fingerprint)}.`
}
