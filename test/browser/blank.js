import * as preact from 'preact'
import * as R from 'rubellite'

Object.assign(window, { R, preact })
