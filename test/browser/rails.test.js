// The files of docs/rails.md, in a real Rails app.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect } from 'vitest'
import { bundleStandalone } from '../../scripts/standalone.js'
import { onBackend } from '../data/support/backends.js'
import { test } from '../support/browser.js'

onBackend('Rails', (app) => {
  beforeAll(async () => {
    const { code } = await bundleStandalone({ data: true })
    writeFileSync(join(app.folder, 'public/rubellite-data.js'), code)
    // Rails 6.1 has its client only as a script, which is made a module here.
    const read = "print File.read(Gem::Specification.find_by_name('actioncable').gem_dir + ARGV[0])"
    const script = execFileSync('ruby', ['-e', read, '/app/assets/javascripts/action_cable.js'])
    writeFileSync(
      join(app.folder, 'public/actioncable.esm.js'),
      `(function () { ${script} }).call(globalThis)\nexport const { createConsumer } = ActionCable`,
    )
  })

  test('an island edits its record, and other pages follow', async ({ open }) => {
    const [east, west] = await Promise.all(
      ['Asia/Tokyo', 'America/New_York'].map((timezoneId) =>
        open(`${app.origin}/posts/1`, { timezoneId }),
      ),
    )
    const heading = (page) => expect.poll(() => page.textContent('h1'))
    const day = (page) => expect.poll(() => page.getByLabel('Published on').inputValue())
    await day(west).toBe('2026-01-31')

    await east.getByLabel('Title').fill('Post 2')
    await east.click('button')
    await expect.poll(() => east.textContent('[role=alert]')).toBe('has already been taken')
    await east.getByLabel('Title').fill('Tea & <cake>')
    await expect.poll(() => east.textContent('[role=alert]')).toBe('')
    await heading(east).toBe('Post 1')

    await east.getByLabel('Published on').fill('2026-03-01')
    await east.click('button')
    await heading(west).toBe('Tea & <cake>')
    await day(west).toBe('2026-03-01')

    // The first change may have come by the resync at connecting. This one can only be a push.
    await west.getByLabel('Title').fill('Pushed')
    await west.click('button')
    await heading(east).toBe('Pushed')
  })
})
