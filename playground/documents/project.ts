// A program as the app that `rubellite new` would make, with the program for its src/.
import { strToU8, zipSync } from 'fflate'
import { appFiles } from '../../src/cli/app-files.js'
import { PAGE_STYLES } from '../preview/frame-page.js'
import { type Files, textOf } from '../program/files.js'
import { URL_MODULES } from '../program/imports.js'

/** The packed library, which is not published, and the version of each package by its name. */
export interface Library {
  packed: Uint8Array
  versions: Record<string, string>
}

/** A name for the npm package and its folder. */
function nameFor(title: string): string {
  const words =
    title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? []
  const name = words.join('-').slice(0, 60)
  return name && name !== 'rubellite' ? name : 'rubellite-app'
}

function withSettings(json: string, section: string, settings: object): string {
  const all = JSON.parse(json)
  return `${JSON.stringify({ ...all, [section]: { ...all[section], ...settings } }, null, 2)}\n`
}

/** The zip holds one folder, which is called `name`. */
export function zipProject(
  title: string,
  files: Files,
  { packed, versions }: Library,
): { name: string; zip: Uint8Array<ArrayBuffer> } {
  const name = nameFor(title)
  const tarball = `vendor/rubellite-${versions.rubellite}.tgz`
  const markup = title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  const app = appFiles({ name, title: markup, tarball, versions })
  const project = {
    ...Object.fromEntries(Object.entries(app).filter(([path]) => !path.startsWith('src/'))),
    'package.json': withSettings(`${app['package.json']}`, 'scripts', {
      test: 'vitest run --passWithNoTests',
    }),
    // As in the playground's editor.
    'tsconfig.json': withSettings(`${app['tsconfig.json']}`, 'compilerOptions', {
      allowImportingTsExtensions: true,
      moduleDetection: 'force',
    }),
    ...(/(from|import)\W+https?:/.test(textOf(files)) && { 'src/url-imports.d.ts': URL_MODULES }),
    // Outside src/, where the program may have a file of any name.
    'index.html': `${app['index.html']}`.replace('"/src/style.css"', '"/base.css"'),
    'base.css': `${PAGE_STYLES}\n`,
    ...Object.fromEntries(Object.entries(files).map(([path, code]) => [`src/${path}`, code])),
    [tarball]: packed,
  }
  const entries = Object.entries(project).map(([path, content]) => [
    `${name}/${path}`,
    typeof content === 'string' ? strToU8(content) : content,
  ])
  return { name, zip: new Uint8Array(zipSync(Object.fromEntries(entries))) }
}
