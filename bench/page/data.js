const WORDS = [
  'bright cloudy deep faint flawless heavy pale polished rare rough tiny',
  'amber black blue crimson green pink violet white yellow',
  'agate beryl garnet jade jasper opal pearl quartz ruby spinel topaz tourmaline zircon',
].map((words) => words.split(' '))

/** Returns a function that picks a whole number below its argument: the same ones on every page. */
export function seededPicker() {
  let state = 1
  return (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
}

const pick = seededPicker()
let lastId = 0

export const makeRows = (count) =>
  Array.from({ length: count }, () => ({
    id: ++lastId,
    label: WORDS.map((words) => words[pick(words.length)]).join(' '),
  }))
