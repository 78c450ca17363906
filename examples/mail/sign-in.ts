import { BUTTON, component, FORM, H1, INPUT, LABEL, P, SPAN } from 'rubellite'
import { current_route } from 'rubellite/router'
import { session } from './stores.js'

export const SignIn = component('SignIn')
  .params({ next: { type: String, default: '/' } })
  .state({ name: '' })
  .render(({ params, state }) => {
    const { navigate } = current_route()
    function sign_in() {
      session.name = state.name.trim() || 'Guest'
      // Whatever the URL put in `next`, this stays inside the app.
      navigate(params.next, { replace: true })
    }
    return FORM.card
      .lone(
        H1('Sign in'),
        P.muted('Any name will do. Nothing leaves this tab.'),
        LABEL.field(SPAN.caption('Name'), INPUT({ autofocus: true }).bind(state, 'name')),
        BUTTON.primary('Sign in'),
      )
      .on('submit', sign_in, { prevent: true })
  })
