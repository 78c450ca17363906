// Each file exports `start(container)`, which shows an empty table and returns its actions:
// replace(rows), append(rows), update(), swap(low, high) and clear(). Select and remove are clicks.
// An action must be in the DOM by the end of the microtask that it queues.

export const BASELINE = 'preact-tuned'

/** `rival`: Rubellite aims to be ahead of it. `extra`: runs only when asked for by name. */
export const CONTENDERS = [
  { name: 'dom', title: 'Plain DOM', file: 'dom.js' },
  { name: BASELINE, title: 'Hand-tuned Preact', file: 'preact-tuned.jsx', library: 'preact' },
  { name: 'each', title: 'Rubellite, each', file: 'rubellite-each.ts', ours: true },
  {
    name: 'components',
    title: 'Rubellite, components',
    file: 'rubellite-components.ts',
    ours: true,
  },
  { name: 'compare', title: 'Rubellite, comparing', file: 'rubellite-compare.ts', ours: true },
  { name: 'map', title: 'Rubellite, map', file: 'rubellite-map.ts', ours: true, extra: true },
  {
    name: 'preact-hooks',
    title: 'Preact hooks',
    file: 'preact-hooks.jsx',
    library: 'preact',
    rival: true,
  },
  { name: 'react', title: 'React with memo', file: 'react.jsx', library: 'react', rival: true },
  { name: 'solid', title: 'Solid', file: 'solid.jsx', library: 'solid-js' },
  { name: 'van', title: 'VanJS', file: 'van.js', library: 'vanjs-core' },
  { name: 'mithril', title: 'Mithril', file: 'mithril.js', library: 'mithril', rival: true },
]
