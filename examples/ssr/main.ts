import { hydrate } from 'rubellite/embed'
import { App } from './app.js'

hydrate(App(), '#app')
