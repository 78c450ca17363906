import { component, DIV, each, H1, LI, NAV, P, SECTION, SPAN, STRONG, TIME, UL } from 'rubellite'
import { Link } from 'rubellite/router'
import { FOLDERS, label_of, mail } from './stores.js'

const PAGE_SIZE = 7

const DAY = new Intl.DateTimeFormat('en', { day: 'numeric', month: 'short' })

const Paged = component('Paged')
  .params({ folder: { type: String, values: FOLDERS }, page: Number })
  .computed('messages', ({ params }) => mail.in_folder(params.folder))
  .computed('last', ({ state }) => Math.max(1, Math.ceil(state.messages.length / PAGE_SIZE)))
  .computed('page', ({ params, state }) => Math.min(Math.floor(params.page), state.last))

export const Folder = component('Folder', Paged).render(
  DIV.folder,
  ({ params, state, children }) => {
    const { folder } = params
    const shown = state.messages.slice((state.page - 1) * PAGE_SIZE, state.page * PAGE_SIZE)
    const query = { page: state.page > 1 ? state.page : undefined }
    return [
      SECTION.list(
        H1(label_of(folder)),
        shown.length === 0 && P.muted('No messages.'),
        UL(
          each(shown, ({ id, contact, subject, date, unread }) =>
            LI(
              Link(
                { path: '/folders/:folder/:id', params: { folder, id }, query },
                { class: { unread }, active_class: 'current' },
                STRONG(contact),
                TIME.muted({ datetime: date.toISOString() }, DAY.format(date)),
                SPAN.subject(subject),
              ),
            ),
          ),
        ),
      ),
      children,
    ]
  },
)

export const FolderToolbar = component('FolderToolbar', Paged).render(({ state }) => [
  SPAN.muted(`Page ${state.page} of ${state.last}`),
  NAV.pages(
    { aria: { label: 'Pages' } },
    Array.from({ length: state.last }, (_, index) => index + 1).map((page) =>
      Link({ query: { page } }, { aria: { current: page === state.page && 'page' } }, page),
    ),
  ),
])
