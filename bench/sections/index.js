import { app } from './app.js'
import { arrays } from './arrays.js'
import { lists } from './lists.js'
import { cycles, heap } from './memory.js'
import { scaling } from './scaling.js'
import { speed } from './speed.js'

/** Each `run(lab, options)` gives paragraphs of Markdown, and targets: `{ goal, found, isMet }`. */
export const SECTIONS = [
  { name: 'speed', title: 'Speed', run: speed, samples: 31 },
  { name: 'app', title: 'A page of an app', run: app, samples: 31 },
  { name: 'scaling', title: 'Ten times the rows', run: scaling, samples: 9 },
  { name: 'lists', title: 'Sorting and filtering', run: lists, samples: 9 },
  { name: 'arrays', title: 'Tracked arrays', run: arrays, samples: 5 },
  { name: 'heap', title: 'Heap with 1,000 rows', run: heap, samples: 1 },
  { name: 'cycles', title: 'Heap over 50 mounts', run: cycles, samples: 1 },
]
