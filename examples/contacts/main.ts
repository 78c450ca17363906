import { component, DIV, mount, P, SECTION } from 'rubellite'
import { connect, rest } from 'rubellite/data'
import { Directory } from './directory.js'
import { Editor } from './editor.js'
import type { Contact } from './models.js'

// How json-server spells a query. Without this the app would work too, by loading whole lists.
connect(
  rest('/contacts-api', {
    query: {
      list: (name, values) => ({ [name]: values }),
      containing: (name, text) => ({ [`${name}_like`]: `${text}`.replace(/[^\w\s]/g, '\\$&') }),
      order: (keys) => ({
        _sort: keys.map(([name]) => name).join(),
        _order: keys.map(([, direction]) => direction).join(),
      }),
      page: ({ offset, limit }) => ({ _start: offset, _limit: limit }),
    },
  }),
)

/** On a phone the editor is below the list, where a tap would seem to do nothing. */
function reveal(editor: Element) {
  if (editor.getBoundingClientRect().top > innerHeight / 2) editor.scrollIntoView()
}

const App = component('App')
  .state({ chosen: null as Contact | null })
  .render(({ state }) =>
    DIV.book(
      Directory({ chosen: state.chosen }).on('choose', (contact) => {
        state.chosen = contact
      }),
      state.chosen && !state.chosen.destroyed
        ? DIV.chosen_contact({ key: state.chosen }, Editor({ contact: state.chosen })).attach(
            reveal,
          )
        : SECTION.card(P.empty.muted('Choose a contact, or add one.')),
    ),
  )

mount(App(), '#app')
