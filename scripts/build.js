import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, tsc } from './project.js'
import { bundleStandalone } from './standalone.js'

rmSync(join(root, 'dist'), { recursive: true, force: true })
execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' })

// Of what the compiler made for the standalone, only the declarations stay.
const standalone = join(root, 'dist/standalone')
const [development, production] = await Promise.all([
  bundleStandalone(),
  bundleStandalone({ minify: true }),
])
rmSync(join(standalone, 'index.js'))
writeFileSync(join(standalone, 'rubellite.js'), development.code)
writeFileSync(join(standalone, 'rubellite.min.js'), production.code)
writeFileSync(join(standalone, 'LICENSES.txt'), development.licences)
