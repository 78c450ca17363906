import * as preact from 'preact'
import * as hooks from 'preact/hooks'
import * as core from 'rubellite'
import * as data from 'rubellite/data'
import * as devtools from 'rubellite/devtools'
import * as embed from 'rubellite/embed'
import * as routerEntry from 'rubellite/router'
import { HOOKS, type ImportedName, type MODULE_NAMES } from './protocol.js'

type Modules = Record<(typeof MODULE_NAMES)[number], object>

export function createModules(router: unknown): Modules {
  return {
    rubellite: core,
    'rubellite/router': { ...routerEntry, router },
    'rubellite/embed': embed,
    'rubellite/data': data,
    'rubellite/devtools': devtools,
    preact,
    'preact/hooks': hooks,
  }
}

/** Lets real `import` statements reach this bundle's one copy of each module. */
export function addImportMap(modules: Modules): void {
  const imports = Object.entries(modules).map(([name, members]) => {
    const code = `export const { ${Object.keys(members)} } = ${HOOKS}.modules['${name}']`
    return [name, `data:text/javascript,${encodeURIComponent(code)}`]
  })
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
