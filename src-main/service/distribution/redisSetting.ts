import path from 'node:path'
import {
  environmentPassword,
  hideEnvironmentPassword,
  redisAddress,
  splitUrl,
  type RedisAddress,
} from '#evaluation/queue/address.ts'
import type { RedisChoice } from '#shared/subjects/fleet.ts'
import type { Database } from '#store/database.ts'
import { getRedisSetting, keepRedisSetting } from '#store/tables/preferences.ts'

const serverOf = ({ protocol, host }: URL): string => protocol + host

/** The window's choice of Redis. The URL is saved; the password lasts only as long as this process. */
export class RedisSetting {
  private readonly database: Database
  /** With the server that it was typed for, which alone may be sent it. */
  private secret: { server: string; password: string } | undefined

  constructor(database: Database) {
    this.database = database
    hideEnvironmentPassword()
  }

  get(): RedisChoice {
    const saved = getRedisSetting(this.database)
    const typed = saved.url && this.read(saved.url, saved.caFile).password
    return { ...saved, hasPassword: Boolean(typed || environmentPassword()) }
  }

  set(text: string, caFile: string, typed?: string): void {
    if (!text.trim()) {
      this.secret = undefined
      return keepRedisSetting(this.database, '', '')
    }
    // What cannot work is refused before anything is kept.
    this.addressOf(text, caFile, typed)
    const { url, file, password } = this.read(text, caFile, typed)
    keepRedisSetting(this.database, url.href, file)
    this.secret = password ? { server: serverOf(url), password } : undefined
  }

  /** Nothing without a URL. */
  address(): RedisAddress | undefined {
    const { url, caFile } = getRedisSetting(this.database)
    return url ? this.addressOf(url, caFile) : undefined
  }

  addressOf(text: string, caFile: string, typed?: string): RedisAddress {
    const { url, file, password } = this.read(text, caFile, typed)
    return redisAddress(url.href, file, password)
  }

  private read(text: string, caFile: string, typed?: string): { url: URL; file: string; password?: string } {
    const { url, password: written } = splitUrl(text)
    const held = this.secret?.server === serverOf(url) ? this.secret.password : undefined
    const file = url.protocol === 'rediss:' && caFile.trim() ? path.resolve(caFile.trim()) : ''
    return { url, file, password: written ?? typed ?? held }
  }
}
