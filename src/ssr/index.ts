export { island } from './island.js'
export { type Prerendered, prerender } from './prerender.js'
export { render_to_string } from './render-to-string.js'
