// Two whole entries, each of which lists its own exports.
export * from '../data/index.js'
export * from './index.js'
