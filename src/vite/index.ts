export { type FullStackOptions, full_stack } from './full-stack/plugin.js'
export { rubellite, rubellite as default } from './plugin.js'
