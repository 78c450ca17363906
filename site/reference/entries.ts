/** The opening paragraph of each entry's page. Its links are from docs/. */
export const ENTRIES: Record<string, string> = {
  rubellite:
    'The main entry has [elements](elements.md), [components](components.md), [state](state.md), [stores](stores.md), [loading](loading.md) and [operations](operations.md).',
  'rubellite/router': 'Routes, links and navigation. [Router](router.md) explains them.',
  'rubellite/data':
    '[Models](models.md), and their transports to a [REST API](rest.md) or a [live server](live.md).',
  'rubellite/server':
    'The [server](server.md), with its databases and [policies](policies.md). It runs in Node.',
  'rubellite/ssr': 'Server-side rendering. [Prerendering](prerendering.md) explains it.',
  'rubellite/embed':
    '[Islands and custom elements](embedding.md) in a page that you have, and [hydration](prerendering.md).',
  'rubellite/testing': 'Mounts components in [tests](testing.md).',
  'rubellite/devtools': '[Tracing](tools.md) and [the in-page console](console.md).',
  'rubellite/vite':
    'Vite plugins for [hot module replacement](tools.md) and [full-stack apps](full-stack.md).',
  'rubellite/vite/client':
    'The browser’s side of [hot module replacement](tools.md). The plugin imports it, and apps need not.',
}

/** The entries whose names start with this hold others whole, and share one page. */
export const STANDALONE = 'rubellite/standalone'

/** `rubellite/vite/client` is at `reference/vite-client/`. */
export const pathOf = (entry: string): string =>
  `reference/${entry.replace('rubellite/', '').replaceAll('/', '-')}/`
