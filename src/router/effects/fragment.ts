import { decodeText } from '../routes/segments.js'

/** Finds the element that a `#hash` names, and opens what hides it, as a plain anchor does. */
export function revealFragment(hash: string): HTMLElement | undefined {
  const id = decodeText(hash.slice(1)) ?? hash.slice(1)
  if (!id) return undefined
  const target =
    document.getElementById(id) ??
    [...document.getElementsByName(id)].find((element) => element.matches('a'))
  for (let node: HTMLElement | null | undefined = target; node; node = node.parentElement) {
    if (node.getAttribute('hidden') === 'until-found') {
      node.dispatchEvent(new Event('beforematch', { bubbles: true }))
      node.hidden = false
    }
    // A summary shows while its details are closed.
    if (node.matches('details>:not(summary)')) node.parentElement?.toggleAttribute('open', true)
  }
  return target
}
