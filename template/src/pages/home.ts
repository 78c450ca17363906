import { component, H1, Head, META, P, SECTION } from 'rubellite'
import { Link } from 'rubellite/router'
import { current_user } from '../session.js'
import { Notes } from './notes.js'

const PITCH = 'Write a note in one window, and watch it appear in another.'

export const Home = component('Home').render(() => {
  const user = current_user()
  if (user) return Notes({ key: user.id, user })
  return SECTION.welcome(
    Head(META({ name: 'description', content: PITCH })),
    H1('Notes that keep up with you'),
    P.muted(PITCH),
    Link('/sign-up', { class: 'button' }, 'Get started'),
  )
})
