export { fireEvent, screen, waitFor, within } from '@testing-library/preact'
export { cleanup } from './cleanup.js'
export { mount, type TestMount } from './mount.js'
export { settled } from './settled.js'
