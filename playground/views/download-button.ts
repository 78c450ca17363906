import { BUTTON, component } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import { fetchGenerated } from '../generated.js'
import { Labelled } from './parts.js'

/** Time enough for a browser to ask where the file should go. */
const LIFE_OF_URL = 10 * 60_000

async function download(): Promise<void> {
  const { title, files } = workspace
  const [{ zipProject }, packed, versions] = await Promise.all([
    import('../documents/project.js'),
    fetchGenerated('package.bin').then((response) => response.arrayBuffer()),
    fetchGenerated('versions.json').then((response) => response.json()),
  ])
  const { name, zip } = zipProject(title, files, { packed: new Uint8Array(packed), versions })
  const href = URL.createObjectURL(new Blob([zip], { type: 'application/zip' }))
  Object.assign(document.createElement('a'), { href, download: `${name}.zip` }).click()
  setTimeout(() => URL.revokeObjectURL(href), LIFE_OF_URL)
}

export const DownloadButton = component('DownloadButton')
  .state('isBusy', false)
  .def('start', async ({ state }) => {
    if (state.isBusy) return
    state.isBusy = true
    await download().catch((error) => {
      workspace.notice = `The project could not be made. ${error}`
    })
    state.isBusy = false
  })
  .render(({ state, start }) =>
    BUTTON.quiet(
      {
        title: 'A Vite app: unzip it, then npm install and npm start',
        aria: { busy: state.isBusy },
      },
      Labelled('download', state.isBusy ? 'Packing…' : 'Download as a project'),
    ).on('click', start),
  )
