import { parse } from 'devalue'
import type { Container } from '../dsl/mount.js'
import { DATA_ATTRIBUTE, FORMAT, fingerprintOf, type PageData } from '../ssr/page-data.js'

/** Of the data scripts that were made with this markup, or else of all, the next after it. */
function findScript(container: Container): Element | undefined {
  const all = [...document.querySelectorAll(`script[${DATA_ATTRIBUTE}]`)]
  const fingerprint =
    all.length > 1 && 'innerHTML' in container && fingerprintOf(container.innerHTML)
  const own = all.filter((script) => script.getAttribute(DATA_ATTRIBUTE) === fingerprint)
  const scripts = own.length ? own : all
  const follows = (node: Node): number =>
    container.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING
  return scripts.find(follows) ?? scripts[0]
}

interface Format1 extends Omit<PageData, 'loads' | 'caches'> {
  loads: [address: string, value: unknown][]
  cargo: PageData['caches']
}

/** Format 1 knew a load by its address alone. */
function fromFormat1(data: object): PageData {
  // Its version has said what it holds.
  const { loads, cargo, ...rest } = data as Format1
  const sent = loads.map(([address, value]) => ({ addresses: [address], value }))
  return { ...rest, format: FORMAT, loads: sent, caches: cargo }
}

/** Reads the data that belongs to a container's markup, and takes its script out of the page. */
export function takePageData(container: Container): PageData | undefined {
  const script = findScript(container)
  if (!script) return undefined
  let data: PageData
  try {
    data = parse(script.textContent ?? '')
  } catch (cause) {
    throw new Error('hydrate cannot read the data script. Put `data` in the page unescaped.', {
      cause,
    })
  }
  if (data.format === 1) data = fromFormat1(data)
  if (data.format !== FORMAT) {
    throw new Error(
      `The page holds data in format ${data.format}, but this script reads 1 to ${FORMAT}.`,
    )
  }
  script.remove()
  return data
}
