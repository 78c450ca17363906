export { open_console } from './console/open-console.js'
export { instances, type LiveInstance } from './instances.js'
export { trace } from './trace/trace.js'
