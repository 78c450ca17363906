import { describe } from '../../utils/describe.js'
import { refuse } from './json-checks.js'

function hostOf(url: string): string | undefined {
  return URL.canParse(url) ? new URL(url).host : undefined
}

export function checkOrigins(origins: readonly string[]): void {
  for (const origin of Array.isArray(origins) ? origins : [undefined]) {
    if (hostOf(origin) && `${new URL(origin).protocol}//${hostOf(origin)}` === origin) continue
    throw new TypeError(
      `server: origins must be a list such as ['https://app.example'], not ${describe(origins)}.`,
    )
  }
}

/** Refuses a request from another origin, unless it is listed. Gives the headers that it then needs. */
export function checkRequestOrigin(
  request: Request,
  origins: readonly string[],
): Record<string, string> {
  const origin = request.headers.get('origin')
  if (origin && origins.includes(origin)) {
    return {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? '',
      'access-control-max-age': '7200',
    }
  }
  // The browser's own word holds behind any proxy. It is missing over plain HTTP, where the host
  // decides: a proxy that ends TLS changes the scheme.
  const site = request.headers.get('sec-fetch-site')
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : origin === null || hostOf(origin) === hostOf(request.url)
  return isOwn ? {} : refuse("This origin is not among the server's origins", 403)
}
