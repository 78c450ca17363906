import { islands } from 'rubellite/embed'
import { CopyButton } from './copy-button.js'
import { followReading, revealCurrentPage } from './position.js'
import { Search } from './search.js'
import { ThemeButton } from './theme-button.js'

islands({ CopyButton, Search, ThemeButton })
revealCurrentPage()
followReading()
