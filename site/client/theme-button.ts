import { BUTTON, component } from 'rubellite'
import { settings, switchTheme } from '../../playground/documents/settings.js'
import { Icon } from '../views/icon.js'

const LABEL = 'Switch between light and dark'

/** The choice is the playground's too. */
export const ThemeButton = component('ThemeButton').render(() =>
  BUTTON.icon_button({ title: LABEL, aria: { label: LABEL } }, Icon('theme')).on('click', () => {
    switchTheme()
    document.documentElement.style.colorScheme = settings.theme ?? ''
  }),
)
