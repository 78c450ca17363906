// Three whole entries, each of which lists its own exports.
export * from '../embed/index.js'
export * from '../index.js'
export * from '../router/index.js'
