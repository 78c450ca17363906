import * as R from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { prerender, render_to_string } from 'rubellite/ssr'

Object.assign(window, { R, hydrate, prerender, render_to_string })
