import { parse } from 'devalue'
import { DATA_ATTRIBUTE, FORMAT, fingerprintOf, type PageData } from '../ssr/page-data.js'

/** Of the data scripts that were made with this markup, or else of all, the next after it. */
function findScript(container: Element | DocumentFragment): Element | undefined {
  const all = [...document.querySelectorAll(`script[${DATA_ATTRIBUTE}]`)]
  const fingerprint =
    all.length > 1 && 'innerHTML' in container && fingerprintOf(container.innerHTML)
  const own = all.filter((script) => script.getAttribute(DATA_ATTRIBUTE) === fingerprint)
  const scripts = own.length ? own : all
  const follows = (node: Node): number =>
    container.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING
  return scripts.find(follows) ?? scripts[0]
}

/** Reads the data that belongs to a container's markup, and takes its script out of the page. */
export function takePageData(container: Element | DocumentFragment): PageData | undefined {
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
  if (data.format !== FORMAT) {
    throw new Error(
      `The page holds data in format ${data.format}, but this script reads ${FORMAT}.`,
    )
  }
  script.remove()
  return data
}
