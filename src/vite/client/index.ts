export { hot_module } from './hot-module.js'
