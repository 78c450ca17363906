import { parse } from 'devalue'
import { hydrate as adoptMarkup, isValidElement, render } from 'preact'
import { findTarget, type Mounted, type MountTarget, renderInto } from '../dsl/mount.js'
import { spyOnVnodes } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import { firstTransition, navigators } from '../router/seam.js'
import { Addresses } from '../ssr/addresses.js'
import { DATA_ATTRIBUTE, FORMAT, type PageData } from '../ssr/page-data.js'
import { adoptCargo } from '../state/cargo.js'
import { currentRelay } from '../state/relay.js'
import { loadAdopter } from './adopt-loads.js'
import { keepEdits } from './early-edits.js'

type Container = Element | DocumentFragment

/** Takes the data script in or after the container, or failing that the first in the page. */
function takePageData(container: Container): PageData | undefined {
  const scripts = [...document.querySelectorAll(`script[${DATA_ATTRIBUTE}]`)]
  const follows = (node: Node): number =>
    container.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING
  const script = scripts.find(follows) ?? scripts[0]
  if (!script) return undefined
  let data: PageData
  try {
    data = parse(script.textContent ?? '')
  } catch (cause) {
    throw new Error('hydrate cannot read the data script. Put `data` in the page unescaped.', {
      cause,
    })
  }
  if (data.format !== FORMAT) {
    throw new Error(
      `The page holds data in format ${data.format}, but this script reads ${FORMAT}.`,
    )
  }
  script.remove()
  return data
}

function takeOver(content: Child, container: Container, data: PageData | undefined): Mounted {
  const restoreEdits = keepEdits(container)
  const addresses = new Addresses()
  const relay = currentRelay()
  relay.onRead = loadAdopter(data?.loads ?? [], addresses)
  // Where the server showed a stand-in, the same nodes are used but their attributes are checked.
  const draw = data?.isWhole === false ? render : adoptMarkup
  try {
    return spyOnVnodes(
      () => renderInto(container, content, draw),
      (vnode) => addresses.visit(vnode),
    )
  } finally {
    relay.onRead = undefined
    restoreEdits()
  }
}

/**
 * Takes over the markup and data of `prerender`, without loading again. That is done before it
 * returns, unless the router must first wait for a lazy route or a hook: the promise tells when.
 */
export function hydrate(content: Child, target: MountTarget | null): Mounted & Promise<Mounted> {
  const container = findTarget(target)
  const data = takePageData(container)
  startUp()
  adoptCargo(data?.cargo ?? [])
  const type: object = Object(isValidElement(content) && content.type)
  const router = navigators.has(type) ? type : undefined
  const transition = router || data?.isRouted ? firstTransition(router) : undefined

  let mounted = transition ? undefined : takeOver(content, container, data)
  let isCancelled = false
  const handle: Mounted = {
    unmount(): void {
      isCancelled = true
      mounted?.unmount()
    },
  }
  const done = Promise.resolve(transition).then(() => {
    if (!isCancelled) mounted ??= takeOver(content, container, data)
    return handle
  })
  return Object.assign(done, handle)
}
