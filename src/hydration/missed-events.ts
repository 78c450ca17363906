/** Images, media and frames load before the script arrives, when no handler is there to hear it. */

/** The events that a media element has fired by each `readyState` from 1 on. */
const MEDIA_EVENTS = ['loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough']

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve))
}

function imageEvents(image: HTMLImageElement): string[] | Promise<string[]> {
  if (!image.complete || !image.matches('[src], [srcset]')) return []
  if (image.naturalWidth) return ['load']
  // An SVG with no size of its own has no width either.
  return image.decode().then(
    () => ['load'],
    () => ['error'],
  )
}

/** A `<source>` has failed if its parent has run out of sources, or has gone on to a later one. */
async function sourceEvents(source: HTMLSourceElement, media: HTMLMediaElement): Promise<string[]> {
  // Until its first task, a new media element also says that it has no source.
  await nextTask()
  const sources = [...media.querySelectorAll('source')]
  const current = sources.findIndex(({ src }) => src === media.currentSrc)
  const hasNone = media.networkState === media.NETWORK_NO_SOURCE
  return hasNone || sources.indexOf(source) < current ? ['error'] : []
}

function pastEvents(node: Node): string[] | Promise<string[]> | undefined {
  if (node instanceof HTMLImageElement) return imageEvents(node)
  if (node instanceof HTMLSourceElement && node.parentNode instanceof HTMLMediaElement) {
    return sourceEvents(node, node.parentNode)
  }
  if (node instanceof HTMLMediaElement) {
    if (node.error) return ['error']
    return [...MEDIA_EVENTS.slice(0, node.readyState), ...(node.paused ? [] : ['play'])]
  }
  // A frame does not say whether it has loaded, but the page waits for all that are not lazy.
  const isEagerFrame = node instanceof HTMLIFrameElement && node.loading !== 'lazy'
  return isEagerFrame && document.readyState === 'complete' ? ['load'] : undefined
}

/** Fires again what a node fired before it had handlers. Call it as it gets them. */
export async function replayMissedEvents(node: Element | Text): Promise<void> {
  const past = pastEvents(node)
  if (!past || node instanceof Text) return
  // An event may have been queued already, and must not be told twice.
  const heard = new Set<string>()
  const listening = new AbortController()
  for (const type of ['load', 'error', 'play', ...MEDIA_EVENTS]) {
    node.addEventListener(type, () => heard.add(type), { signal: listening.signal })
  }
  const types = await past
  if (types.length) await nextTask()
  for (const type of types) {
    // A handler in an attribute was there in time.
    if (heard.has(type) || node.hasAttribute(`on${type}`) || !node.isConnected) continue
    node.dispatchEvent(new Event(type))
  }
  listening.abort()
}
