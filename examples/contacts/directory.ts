import {
  BUTTON,
  component,
  DIV,
  each,
  INPUT,
  LI,
  NAV,
  P,
  SECTION,
  SMALL,
  SPAN,
  Try,
  UL,
} from 'rubellite'
import { Contact } from './models.js'
import { avatar, trouble } from './parts.js'

const PAGE_SIZE = 8

const person = (contact: Contact, is_chosen: boolean) =>
  BUTTON.person(
    { aria: { current: is_chosen } },
    avatar(contact),
    SPAN.grow(
      SPAN.name(contact.name, contact.favorite && ' ★'),
      SMALL.muted(contact.company?.name ?? 'Independent'),
    ),
    contact.changed && SPAN.badge('Unsaved'),
  )

export const Directory = component('Directory')
  .params({ chosen: { type: Contact, allow_nil: true } })
  .fires('choose', Contact)
  .state({ search: '', wanted_page: 0 })
  .computed('found', ({ state }) => Contact.named(state.search.trim()).order('name'))
  .computed('pages', ({ state }) => Math.max(Math.ceil(state.found.count() / PAGE_SIZE), 1))
  // Deleting the only contact of the last page leads to the one before.
  .computed('page', ({ state }) => Math.min(state.wanted_page, state.pages - 1))
  .def('turn', ({ state }, label: string, page: number) =>
    BUTTON({ disabled: page < 0 || page >= state.pages }, label).on('click', () => {
      state.wanted_page = page
    }),
  )
  .render(({ params, state, fire, turn }) =>
    SECTION.card(
      { aria: { label: 'Directory' } },
      DIV.row(
        INPUT.grow({ type: 'search', placeholder: 'Search', aria: { label: 'Search' } })
          .bind(state, 'search')
          .on('input', () => {
            state.wanted_page = 0
          }),
        BUTTON.primary('New').on('click', () => fire('choose', new Contact())),
      ),
      Try(
        UL.plain(
          each(
            () => state.found.offset(state.page * PAGE_SIZE).limit(PAGE_SIZE),
            (contact) =>
              LI(
                person(contact, contact === params.chosen).on('click', () =>
                  fire('choose', contact),
                ),
              ),
          ),
        ),
        () =>
          state.found.count()
            ? NAV.row.spread(
                { aria: { label: 'Pages' } },
                turn('Back', state.page - 1),
                SMALL.muted(`${state.page + 1} of ${state.pages} · ${state.found.count()} found`),
                turn('Next', state.page + 1),
              )
            : P.empty.muted('Nobody by that name.'),
      )
        .while_loading(() => P.empty.muted('Loading…'))
        .rescue(Error, trouble),
    ),
  )
