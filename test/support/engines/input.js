// Input as the lists of actions that a tab's `act` takes.

const COMMAND_KEY = process.platform === 'darwin' ? 'Meta' : 'Control'

function holding(keys, actions) {
  const up = keys.toReversed().map((key) => ['keyUp', key])
  return [...keys.map((key) => ['keyDown', key]), ...actions, ...up]
}

/** Keys that are pressed together, such as `ControlOrMeta+a`. */
export const chord = (keys) =>
  holding(
    keys
      .replace('ControlOrMeta', COMMAND_KEY)
      .replace('Space', ' ')
      .split(/\+(?=.)/),
    [],
  )

export const typing = (text) => [...text].flatMap((key) => chord(key === '\n' ? 'Enter' : key))

export function clicks(point, { button = 'left', count = 1, modifiers = [] } = {}) {
  const presses = Array.from({ length: count }, (_, index) => [
    ['press', button, index + 1],
    ['release', button, index + 1],
  ])
  return holding(modifiers, [['move', point], ...presses.flat()])
}
