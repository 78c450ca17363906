// Runs inside the preview's frame. The frame lasts for one run of the user's code.
import { createEvaluator } from '../../src/devtools/console/evaluate.js'
import { MAIN } from '../program/files.js'
import { check } from './check.js'
import { createGuard } from './guard.js'
import { addImportMap, addScript, createModules, findMissing } from './modules.js'
import { inNextTask } from './next-task.js'
import { isBlank, leaveFocusAlone, stayOnPage, watchBlank } from './page.js'
import { loadParser } from './parser.js'
import { placeOf, scriptUrl, throwing } from './places.js'
import { type Command, HOOKS, type Memory, type Script } from './protocol.js'
import { Reporter } from './reporter.js'
import { Routing } from './routing.js'
import { createStorage } from './storage.js'

function run(script: Script, memory: Memory, reporter: Reporter): (command: Command) => void {
  const remember = (memory: Memory): void => reporter.send({ type: 'remember', memory })
  const routing = new Routing(memory.trail, (trail) => remember({ trail }))
  const modules = createModules(routing.router)
  const scope: object = Object.create({ ...modules.rubellite })
  const evaluate = createEvaluator(scope)
  let hasStarted = false

  for (const name of ['localStorage', 'sessionStorage'] as const) {
    const value = createStorage(memory[name] ?? [], (items) => remember({ [name]: items }))
    Object.defineProperty(window, name, { value })
  }
  stayOnPage(routing, (text) => reporter.add({ level: 'warn', text }))
  leaveFocusAlone()

  function announceStart(): void {
    if (hasStarted) return
    hasStarted = true
    inNextTask(() => {
      reporter.flush()
      reporter.send({ type: 'started', isBroken: reporter.hasSeenError && isBlank() })
      watchBlank((isBlank) => reporter.send({ type: 'blank', isBlank }))
    })
  }

  const tick = createGuard({
    stopped(error, loop) {
      reporter.hasSeenError = true
      reporter.add({ level: 'error', text: error.message, ...(loop ?? placeOf(error)) })
    },
    dialog: () => reporter.send({ type: 'dialog' }),
  })

  /** Each file calls this first, with a getter and a setter for each variable. The main file is last. */
  function begin(variables: object): void {
    Object.defineProperties(scope, Object.getOwnPropertyDescriptors(variables))
    announceStart()
  }

  Reflect.set(window, HOOKS, { modules, tick, check, throwing, begin })
  const urls = new Map(
    Object.entries(script.modules).map(([file, code]) => [file, scriptUrl(file, code)]),
  )
  addImportMap(modules, urls)
  // A module whose imports fail never begins.
  addEventListener('error', announceStart)
  const missing = findMissing(script.imports, modules)
  if (missing) {
    const { name, from, ...place } = missing
    reporter.hasSeenError = true
    reporter.add({ level: 'error', text: `'${from}' has no export named '${name}'`, ...place })
    announceStart()
  } else {
    const onerror = (): void =>
      reportError(new Error('A module that the code imports did not load.'))
    addScript({ type: 'module', src: `${urls.get(MAIN)}`, onerror })
  }

  return async (command) => {
    if (command.type === 'evaluate') reporter.add(await evaluate(command.input))
    else if (command.type === 'visit') routing.visit(command.url)
    else if (command.type === 'go') routing.go(command.distance)
  }
}

Reflect.set(window, 'connect', (port: MessagePort) => {
  Reflect.deleteProperty(window, 'connect')
  const reporter = new Reporter(port)
  let obey: ((command: Command) => void) | undefined
  port.onmessage = ({ data: command }: MessageEvent<Command>) => {
    if (command.type === 'ping') reporter.send({ type: 'pong' })
    else if (command.type === 'parser') loadParser(command.code)
    else if (command.type === 'run') obey = run(command.script, command.memory, reporter)
    else obey?.(command)
  }
})
