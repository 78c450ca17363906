import { connect } from 'rubellite/data'
import { hydrate } from 'rubellite/embed'
import { App } from './app.js'
import { link, renew_session } from './session.js'

connect(link)
hydrate(App(), '#app')
renew_session()
