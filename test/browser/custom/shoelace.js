import * as R from 'rubellite'
import { route, router } from 'rubellite/router'

const define = () =>
  Promise.all([
    import('@shoelace-style/shoelace/dist/components/button/button.js'),
    import('@shoelace-style/shoelace/dist/components/checkbox/checkbox.js'),
    import('@shoelace-style/shoelace/dist/components/input/input.js'),
    import('@shoelace-style/shoelace/dist/components/option/option.js'),
    import('@shoelace-style/shoelace/dist/components/range/range.js'),
    import('@shoelace-style/shoelace/dist/components/select/select.js'),
  ]).then(() => {})

Object.assign(window, { R, define, route, router })
