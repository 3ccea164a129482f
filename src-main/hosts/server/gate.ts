import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

const newSecret = (): string => randomBytes(24).toString('base64url')

function isSame(given: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '')
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret))
}

/**
 * Decides who may reach the server. Only the token opens the socket. Browsers send cookies to every
 * port of a host, so the cookie holds a second secret, which is good for the page's files alone.
 */
export class Gate {
  readonly token = newSecret()
  private readonly pass = newSecret()
  private readonly port: number

  constructor(port: number) {
    this.port = port
  }

  get cookie(): string {
    return `cultivar-${this.port}=${this.pass}; HttpOnly; SameSite=Strict; Path=/`
  }

  /** Any other Host is a name that someone else's DNS points here; any other Origin is someone else's page. */
  isOurOwn({ headers: { host, origin } }: IncomingMessage): boolean {
    const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${this.port}`).host)
    return hosts.includes(host ?? '') && (origin === undefined || origin === `http://${host}`)
  }

  hasToken({ url }: IncomingMessage): boolean {
    return isSame(new URLSearchParams(url?.split('?')[1]).get('token'), this.token)
  }

  hasCookie({ headers }: IncomingMessage): boolean {
    return isSame(
      new RegExp(`(?:^|; )cultivar-${this.port}=([^;]*)`).exec(headers.cookie ?? '')?.[1],
      this.pass,
    )
  }
}
