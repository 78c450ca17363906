import { connect } from 'rubellite/data'
import { hydrate } from 'rubellite/embed'
import { App } from './app.js'
import { link } from './models.js'

connect(link)
hydrate(App(), '#app')
