import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { root, tsc } from './project.js'

rmSync(join(root, 'dist'), { recursive: true, force: true })
execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' })
