export { define_element } from './define-element.js'
export { hydrate } from './hydrate.js'
export { islands } from './islands.js'
