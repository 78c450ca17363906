import { observable, watch } from 'rubellite'
import { timeScript } from './clock.js'
import { seededPicker } from './data.js'

const WRITES = {
  push: (list, added) => list.push(...added),
  sort: (list) => list.sort((a, b) => a.rank - b.rank),
  splice: (list, added) => list.splice(1, 1, ...added),
}

function checksum(list) {
  let sum = 0
  for (const { rank } of list) sum = (sum * 31 + rank) % 1_000_003
  return sum
}

/** Times one write and one reading of every item after it, on a tracked array and on a plain one. */
export async function sample({ name, size }) {
  const pick = seededPicker()
  const makeItems = (length) => Array.from({ length }, () => ({ rank: pick(size) }))
  const plainList = makeItems(size)
  const added = makeItems(10)
  const list = observable(plainList.slice())
  const sums = []
  const stop = watch(() => sums.push(checksum(list)))

  gc()
  const tracked = await timeScript(() => WRITES[name](list, added))
  stop()
  let wanted
  const plain = await timeScript(() => {
    WRITES[name](plainList, added)
    wanted = checksum(plainList)
  })
  if (sums.at(-1) !== wanted) throw new Error(`The watcher did not see the result of ${name}.`)
  return { tracked, plain, notices: sums.length - 1 }
}
