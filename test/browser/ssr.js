import * as R from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { render_to_string } from 'rubellite/ssr'

Object.assign(window, { R, hydrate, render_to_string })
