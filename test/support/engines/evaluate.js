// Carries a function to the page, and its result back. Drivers differ in what they can carry, so
// they are given text only.

/** Runs in the page. JSON, with `undefined` and odd numbers spelt out, and without nodes or cycles. */
async function settle(task) {
  function encode(value, parents) {
    if (value === undefined || typeof value === 'function') return { $is: 'undefined' }
    if (typeof value === 'number' && !Number.isFinite(value)) return { $is: `${value}` }
    if (typeof value !== 'object' || value === null) return value
    if (parents.includes(value) || value instanceof EventTarget) return `${value}`
    const inner = (item) => encode(item, [...parents, value])
    if (Array.isArray(value)) return Array.from(value, inner)
    if (typeof value.toJSON === 'function') return value.toJSON()
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]))
  }
  // In a script of WebKit's driver, microtasks run after each callback that the DOM makes.
  await null
  try {
    return JSON.stringify({ value: encode(await task(), []) })
  } catch (error) {
    return JSON.stringify({ error: `${error}` })
  }
}

function decode(value) {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(decode)
  if ('$is' in value) return value.$is === 'undefined' ? undefined : Number(value.$is)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item)]))
}

/** The source of a function, without Vitest's rewriting of `import()`. */
export const sourceOf = (callback) =>
  `${callback}`.replaceAll('__vite_ssr_dynamic_import__', 'import')

/** The source of a call of `callback` with `argument`. Text is taken as an expression. */
export const callOf = (callback, argument) =>
  typeof callback === 'string'
    ? callback
    : `(${sourceOf(callback)})(${JSON.stringify(argument) ?? ''})`

export async function evaluate(tab, expression, frame) {
  const { value, error } = JSON.parse(await tab.run(`(${settle})(() => (${expression}))`, frame))
  if (error) throw new Error(error)
  return decode(value)
}
