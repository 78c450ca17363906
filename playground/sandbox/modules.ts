import * as preact from 'preact'
import * as hooks from 'preact/hooks'
import * as core from 'rubellite'
import * as data from 'rubellite/data'
import * as devtools from 'rubellite/devtools'
import * as embed from 'rubellite/embed'
import * as routerEntry from 'rubellite/router'
import * as ssr from 'rubellite/ssr'
import type { MODULE_NAMES } from '../program/imports.js'
import { HOOKS, type ImportedName, moduleName } from './protocol.js'

type Modules = Record<(typeof MODULE_NAMES)[number], object>

/** Without AsyncLocalStorage, a render loses its state at the first `await`. */
async function prerender(): Promise<never> {
  throw new Error(
    'prerender needs a server, such as Node, and the preview is a page. Use render_to_string here, ' +
      'or download the code as a project.',
  )
}

/** Requests to the playground's own host would be tried again and again, in silence. */
const live: typeof data.live = (base, options) => {
  if (!options?.fetch && !/^https?:/.test(base ?? '')) {
    console.warn(
      'live needs a Rubellite server, and the preview has none. The tour’s steps on models use ' +
        'rest with a fetch that answers in the page.',
    )
  }
  return data.live(base, options)
}

export function createModules(router: unknown): Modules {
  return {
    rubellite: core,
    'rubellite/router': { ...routerEntry, router },
    'rubellite/embed': embed,
    'rubellite/data': { ...data, live },
    'rubellite/ssr': { ...ssr, prerender },
    'rubellite/devtools': devtools,
    preact,
    'preact/hooks': hooks,
  }
}

/** Lets real `import` statements reach this bundle's one copy of each module, and the user's files. */
export function addImportMap(modules: Modules, urls: Map<string, string>): void {
  const imports = Object.entries(modules).map(([name, members]) => {
    const code = `export const { ${Object.keys(members)} } = ${HOOKS}.modules['${name}']`
    return [name, `data:text/javascript,${encodeURIComponent(code)}`]
  })
  for (const [file, url] of urls) imports.push([moduleName(file), url])
  addScript({ type: 'importmap', text: JSON.stringify({ imports: Object.fromEntries(imports) }) })
}

/** Browsers would say so themselves, but some without the line, or with the whole `data:` URL. */
export function findMissing(imports: ImportedName[], modules: Modules): ImportedName | undefined {
  return imports.find(
    ({ name, from }) => Object.hasOwn(modules, from) && !(name in Reflect.get(modules, from)),
  )
}

export function addScript(props: Partial<HTMLScriptElement>): void {
  document.head.append(Object.assign(document.createElement('script'), props))
}
