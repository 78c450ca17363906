import { mount, watch } from 'rubellite'
import { settings } from './documents/settings.js'
import { startSession } from './session.js'
import { App } from './views/app.js'

watch(() => {
  document.documentElement.style.colorScheme = settings.theme ?? ''
})

mount(App(), '#playground')
startSession()
