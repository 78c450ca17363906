import {
  A,
  BUTTON,
  component,
  DIALOG,
  DIV,
  INPUT,
  KBD,
  MARK,
  P,
  SMALL,
  SPAN,
  STRONG,
} from 'rubellite'
import { Icon } from '../views/icon.js'
import type { Hit } from './search-index.js'

const MAX_QUERY_LENGTH = 100

async function loadSearch(top: string): Promise<(query: string) => Hit[]> {
  const [{ createSearch }, response] = await Promise.all([
    import('./search-index.js'),
    fetch(`${top}search.json`),
  ])
  if (!response.ok) throw new Error(`search.json has the status ${response.status}.`)
  return createSearch(await response.json())
}

function isShortcut({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  return ctrlKey || metaKey ? key === 'k' : key === '/' && !(target instanceof HTMLInputElement)
}

const hitId = (index: number): string => `search-hit-${index}`

const Result = ({ heading, page, excerpt }: Hit) => [
  STRONG(heading),
  ' ',
  SMALL(page),
  ' ',
  SPAN(excerpt.map((piece, index) => (index % 2 ? MARK(piece) : piece))),
]

/** The index is fetched when the dialog first opens. */
export const Search = component('Search')
  .param('top', String)
  .state('query', '')
  .state('chosen', 0)
  .state('engine', { find: undefined as ((query: string) => Hit[]) | undefined, hasFailed: false })
  .computed('hits', ({ state }) => state.engine.find?.(state.query) ?? [])
  .computed('status', ({ state: { engine, query, hits } }) => {
    if (engine.hasFailed) return 'The search could not be loaded. Close it, and try again.'
    if (!query.trim()) return 'Search the guide, the topics and the reference.'
    if (!engine.find) return 'Loading…'
    if (!hits.length) return `Nothing matches “${query}”.`
    return hits.length > 1 ? `Showing ${hits.length} results` : 'Showing 1 result'
  })
  .def('dialog', ({ dom_node }) => dom_node()?.querySelector('dialog'))
  .def('open', async ({ params, state: { engine }, dialog }) => {
    dialog()?.showModal()
    dialog()?.querySelector('input')?.select()
    engine.hasFailed = false
    try {
      engine.find ??= await loadSearch(params.top)
    } catch {
      engine.hasFailed = true
    }
  })
  .def('choose', ({ state }, index: number) => {
    state.chosen = index
    document.getElementById(hitId(index))?.scrollIntoView({ block: 'nearest' })
  })
  .def('move', ({ state: { chosen, hits }, choose }, event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: hits.length - 1 }[event.key]
    if (step === undefined || !hits.length) return
    event.preventDefault()
    choose((chosen + step) % hits.length)
  })
  .after_mount(({ open }) => {
    function listen(event: KeyboardEvent): void {
      if (!isShortcut(event)) return
      event.preventDefault()
      open()
    }
    addEventListener('keydown', listen)
    return () => removeEventListener('keydown', listen)
  })
  .render(DIV.search, ({ params, state, dialog, open, choose, move }) => {
    const { hits, chosen, status } = state
    const close = () => dialog()?.close()
    const field = INPUT({
      role: 'combobox',
      placeholder: 'Search the manual',
      maxlength: MAX_QUERY_LENGTH,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: false,
      aria: {
        label: 'Search the manual',
        controls: 'search-hits',
        expanded: hits.length > 0,
        activedescendant: hits.length ? hitId(chosen) : undefined,
      },
    })
      .bind(state, 'query')
      .on('change', () => choose(0))
      .on('keydown', move)
      .on('enter', () => document.getElementById(hitId(state.chosen))?.click(), { prevent: true })
    return [
      BUTTON.search_button(
        { aria: { label: 'Search', keyshortcuts: '/ Control+K' } },
        Icon('search'),
        SPAN('Search'),
        KBD('/'),
      ).on('click', open),
      DIALOG(
        { aria: { label: 'Search' } },
        DIV.search_field(
          Icon('search'),
          field,
          BUTTON.icon_button({ aria: { label: 'Close' } }, Icon('close')).on('click', close),
        ),
        DIV(
          { id: 'search-hits', role: 'listbox', hidden: !hits.length, aria: { label: 'Results' } },
          hits.map((hit, index) =>
            A(
              {
                id: hitId(index),
                role: 'option',
                href: params.top + hit.url,
                aria: { selected: index === chosen },
              },
              Result(hit),
            ).on('click', close),
          ),
        ),
        P({ role: 'status' }, status),
        // A click on the backdrop has the dialog itself as its target.
      ).on('click', ({ target, currentTarget }) => target === currentTarget && close()),
    ]
  })
