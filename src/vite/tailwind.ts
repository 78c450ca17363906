/** Tailwind finds class names in source text, where `DIV.items_center` is none. So it gets a list. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { ResolvedConfig, ResolveFn } from 'vite'
import { shorthandClassesIn } from './shorthand-classes.js'

export const SOURCE = /\.([cm]?[jt]sx?|html|astro|vue|svelte)$/
const USES_TAILWIND = /@import\s+(?:url\()?["']tailwindcss\b|@tailwind\s+utilities/
const IMPORT = /@import\s+["']([^"']+)["']/g
/** `@source "../ui"` or `source("../ui")`, up to any glob. */
const FURTHER_SOURCE = /(?:@source\s+|\bsource\()["']([^"'*{]+)/g

/** How Tailwind's plugin finds an imported sheet: by a path, an alias or a package's name. */
const SHEET_LOOKUP = {
  extensions: ['.css'],
  mainFields: ['style'],
  conditions: ['style', 'development|production'],
  tryIndex: false,
  preferRelative: true,
}

/** A style sheet and those that it imports, each with its text. */
async function sheetsFrom(
  path: string | undefined,
  find: ResolveFn,
  found = new Map<string, string>(),
): Promise<Map<string, string>> {
  if (!path?.endsWith('.css') || found.has(path) || !existsSync(path)) return found
  const text = readFileSync(path, 'utf8')
  found.set(path, text)
  for (const [, to = ''] of text.matchAll(IMPORT)) {
    // Whoever compiles the sheet reports a broken import.
    await sheetsFrom(await find(to, path).catch(() => undefined), find, found)
  }
  return found
}

function sourcesIn(path: string, skipped: string[]): string[] {
  const found = statSync(path, { throwIfNoEntry: false })
  if (!found?.isDirectory()) return found && SOURCE.test(path) ? [path] : []
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    const inner = join(path, entry.name)
    if (/^(\.|node_modules$)/.test(entry.name) || skipped.includes(inner)) return []
    if (entry.isDirectory()) return sourcesIn(inner, skipped)
    return entry.isFile() && SOURCE.test(entry.name) ? [inner] : []
  })
}

export class TailwindClasses {
  /** The style sheets that have been given the list. */
  readonly sheets = new Set<string>()
  readonly #config: ResolvedConfig
  readonly #findSheet: ResolveFn
  readonly #list: string
  readonly #byFile = new Map<string, { changedAt: number; classes: string[] }>()

  constructor(config: ResolvedConfig) {
    this.#config = config
    this.#findSheet = config.createResolver(SHEET_LOOKUP)
    this.#list = join(config.cacheDir, 'rubellite-classes.txt')
  }

  /**
   * Brings the list up to date for a style sheet that uses Tailwind. Gives the sheet's text with the
   * list as a further source, and the files that the list was made from.
   */
  async addTo(path: string): Promise<{ code: string; files: string[] } | undefined> {
    const sheets = [...(await sheetsFrom(path, this.#findSheet))]
    if (!sheets.some(([, text]) => USES_TAILWIND.test(text))) return undefined
    this.sheets.add(path)
    const { root, build, publicDir } = this.#config
    const further = sheets.flatMap(([sheet, text]) =>
      Array.from(text.matchAll(FURTHER_SOURCE), ([, to = '']) => resolve(dirname(sheet), to)),
    )
    const skipped = [build.outDir, publicDir].map((folder) => resolve(root, folder))
    const files = [...new Set([root, ...further].flatMap((one) => sourcesIn(one, skipped)))]
    for (const file of files) this.#scan(file)
    this.#writeList()
    const list = relative(dirname(path), this.#list).replaceAll('\\', '/')
    return { code: `${sheets[0]?.[1]}\n@source ${JSON.stringify(`./${list}`)};\n`, files }
  }

  #scan(file: string): void {
    const changedAt = statSync(file).mtimeMs
    if (this.#byFile.get(file)?.changedAt === changedAt) return
    this.#byFile.set(file, { changedAt, classes: shorthandClassesIn(readFileSync(file, 'utf8')) })
  }

  /** A file, and not `@source inline`, which Tailwind reads again only when the sheet itself is saved. */
  #writeList(): void {
    const all = new Set([...this.#byFile.values()].flatMap(({ classes }) => classes))
    const text = [...all].sort().join('\n')
    if (existsSync(this.#list) && readFileSync(this.#list, 'utf8') === text) return
    mkdirSync(dirname(this.#list), { recursive: true })
    writeFileSync(this.#list, text)
  }
}
