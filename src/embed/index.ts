export { hydrate } from '../hydration/hydrate.js'
export { define_element } from './define-element.js'
export { islands } from './islands.js'
