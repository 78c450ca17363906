import { execFileSync } from 'node:child_process'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, tsc } from './project.js'
import { bundleStandalone } from './standalone.js'

rmSync(join(root, 'dist'), { recursive: true, force: true })
execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' })
cpSync(join(root, 'template'), join(root, 'dist/template'), { recursive: true })

// Of what the compiler made for the standalone, only the declarations stay.
const standalone = join(root, 'dist/standalone')
rmSync(join(standalone, 'index.js'))
rmSync(join(standalone, 'data.js'))
for (const data of [false, true]) {
  const name = data ? 'rubellite-data' : 'rubellite'
  const [development, production] = await Promise.all([
    bundleStandalone({ data }),
    bundleStandalone({ data, minify: true }),
  ])
  writeFileSync(join(standalone, `${name}.js`), development.code)
  writeFileSync(join(standalone, `${name}.min.js`), production.code)
  // The module with data holds all that the other does.
  if (data) writeFileSync(join(standalone, 'LICENSES.txt'), development.licences)
}
