export { rubellite, rubellite as default } from './plugin.js'
