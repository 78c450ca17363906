// Runs before the first paint, so that the page does not flash in the other theme.
import { readRecord } from '../../playground/documents/storage.js'

const theme = readRecord('settings')?.theme
if (theme === 'light' || theme === 'dark') document.documentElement.style.colorScheme = theme
document.documentElement.classList.add('scripted')
