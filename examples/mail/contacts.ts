import { component, H1, LI, SECTION, SPAN, UL } from 'rubellite'
import { Link } from 'rubellite/router'
import { mail } from './stores.js'

export default component('Contacts').render(SECTION.page.stack, () => [
  H1('Contacts'),
  UL.columns(
    [...new Set(mail.messages.map(({ contact }) => contact))]
      .sort()
      .map((to) =>
        LI.person(
          SPAN.avatar({ aria: { hidden: true } }, to[0]),
          Link({ path: '/compose', query: { to } }, to),
        ),
      ),
  ),
])
