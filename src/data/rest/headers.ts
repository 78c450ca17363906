import type { RestOptions } from './options.js'
import type { Style } from './styles.js'

function tokenOf(
  page: Document,
  { cookie, field }: NonNullable<Style['csrf']>,
): string | undefined {
  const pair = page.cookie.split(/;\s*/).find((one) => one.startsWith(`${cookie}=`))
  if (pair) return decodeURIComponent(pair.slice(cookie.length + 1))
  return field && page.querySelector<HTMLInputElement>(`input[name=${field}]`)?.value
}

function addCsrfToken(headers: Headers, page: Document, { csrf }: Style): void {
  // A cookie comes first, since it follows a sign-in, after which the page's token is out of date.
  const own = csrf && tokenOf(page, csrf)
  const usual = page.querySelector('meta[name=csrf-token]')?.getAttribute('content')
  if (own) headers.set(csrf.header, own)
  else if (usual) headers.set('x-csrf-token', usual)
}

export async function headersFor(
  { headers: given }: RestOptions,
  style: Style,
  { url, method, hasBody }: { url: string; method: string; hasBody: boolean },
): Promise<Headers> {
  const headers = new Headers({ accept: 'application/json' })
  if (hasBody) headers.set('content-type', 'application/json')
  const page = globalThis.document
  // The page's token is for the page's own server.
  if (page && method !== 'GET' && new URL(url).origin === page.location.origin) {
    addCsrfToken(headers, page, style)
  }
  const added = typeof given === 'function' ? await given() : given
  for (const [name, value] of Object.entries(added ?? {})) headers.set(name, value)
  return headers
}
