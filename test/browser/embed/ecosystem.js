import * as preact from 'preact'
import * as R from 'rubellite'
import { show_app } from './preact-app.jsx'

// Only the page that asks for it runs preact/compat.
Object.assign(window, { R, preact, show_app, load_tabs: () => import('@radix-ui/react-tabs') })
