import * as preact from 'preact'
import * as hooks from 'preact/hooks'
import * as core from 'rubellite'
import * as data from 'rubellite/data'
import * as devtools from 'rubellite/devtools'
import * as embed from 'rubellite/embed'
import * as routerEntry from 'rubellite/router'
import { HOOKS, type MODULE_NAMES } from './protocol.js'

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
  addScript('importmap', JSON.stringify({ imports: Object.fromEntries(imports) }))
}

export function addScript(type: string, text: string): HTMLScriptElement {
  const script = Object.assign(document.createElement('script'), { type, text })
  document.head.append(script)
  return script
}
