import { component, H1, Head, SECTION, TITLE } from 'rubellite'
import { Link } from 'rubellite/router'

export const NotFound = component('NotFound').render(SECTION.welcome, () => [
  Head(TITLE('Not found · My app')),
  H1('There is no such page'),
  Link('/', { class: 'button' }, 'Go home'),
])
