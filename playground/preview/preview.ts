import { Store, snapshot } from 'rubellite'
import { LEVELS, Log, type LogEntry } from '../../src/devtools/console/log.js'
import { fetchGenerated } from '../generated.js'
import { type Files, textOf } from '../program/files.js'
import type { Command, Memory, Place, Report } from '../sandbox/protocol.js'
import { Frame } from './frame.js'
import { frozeBefore, markStart } from './freeze-mark.js'

type Status = 'starting' | 'live' | 'broken' | 'stopped' | 'paused'

async function loadTools() {
  const [compiler, runtime] = await Promise.all([
    import('./compile.js'),
    fetchGenerated('sandbox.js').then((response) => response.text()),
  ])
  return { ...compiler, runtime }
}

let parser: Promise<Command> | undefined

/** The command that gives a frame what its consoles need. */
function fetchParser(): Promise<Command> {
  parser ??= fetchGenerated('parser.js').then(
    async (response) => ({ type: 'parser', code: await response.text() }),
    (error) => {
      parser = undefined
      throw error
    },
  )
  return parser
}

/** The frame runs anyone's code, so what it sends is put into shape. */
function toEntry({ level, text, file, line, depth }: LogEntry): LogEntry {
  return {
    level: LEVELS.includes(level) ? level : 'log',
    text: String(text),
    file: file && String(file),
    line: Number(line) || undefined,
    depth: Math.min(Number(depth) || 0, 12),
  }
}

/** Runs the user's code, and knows how that went. */
class Preview extends Store {
  status: Status = 'starting'
  /** Whether some run is on screen, though perhaps an earlier one. */
  isShowing = false
  /** Whether the run on screen has drawn nothing. */
  isBlank = false
  address: { url: string; canGoBack: boolean; canGoForward: boolean } | undefined = undefined
  readonly log = new Log()
  /** Holds the frames. A view puts it in the page. */
  readonly stage = Object.assign(document.createElement('div'), { className: 'stage' })
  #tools: ReturnType<typeof loadTools> | undefined
  #shown: Frame | undefined
  #next: Frame | undefined
  #memory: Memory = {}
  #runs = 0
  #hasSeveralFiles = false

  get hasErrors(): boolean {
    return this.log.rows.some(({ level }) => level === 'error')
  }

  /** Starts on another program, with nothing kept from the last. */
  open(files: Files): void {
    this.#removeFrames()
    this.#memory = {}
    this.log.clear()
    if (frozeBefore(textOf(files))) this.status = 'paused'
    else this.run(files)
  }

  async run(files: Files): Promise<void> {
    const run = ++this.#runs
    this.status = 'starting'
    try {
      this.#tools ??= loadTools()
      const { compile, runtime } = await this.#tools
      const mayOpenConsole = textOf(files).includes('rubellite/devtools')
      const first = mayOpenConsole ? [await fetchParser()] : []
      if (run !== this.#runs) return
      this.#next?.remove()
      this.#next = undefined
      this.log.clear()
      this.#hasSeveralFiles = Object.keys(files).length > 1
      const compiled = compile(files)
      if ('error' in compiled) return this.#fail('broken', compiled.error, compiled)
      markStart(textOf(files))
      this.#start(runtime, [
        ...first,
        { type: 'run', script: compiled, memory: snapshot(this.#memory) },
      ])
    } catch (error) {
      this.#tools = undefined
      this.#fail('stopped', `The preview did not load. ${error}`)
    }
  }

  async evaluate(input: string): Promise<void> {
    const tools = this.#shown && (await this.#tools)
    if (!tools) return this.log.add({ level: 'error', text: 'Nothing is running yet.' })
    try {
      this.send(await fetchParser())
      this.send({ type: 'evaluate', input: tools.guardInput(input) })
    } catch (error) {
      this.log.add({ level: 'error', text: `The console did not load. ${error}` })
    }
  }

  send(command: Command): void {
    this.#shown?.send(command)
  }

  #start(runtime: string, commands: Command[]): void {
    /** What this run would hand on. It counts once the run is on screen. */
    const learnt: Memory = {}
    const frame = new Frame(this.stage, runtime, {
      report: (report) => {
        if (report.type === 'remember') Object.assign(learnt, report.memory)
        else if (report.type === 'blank' && frame === this.#shown) this.isBlank = !!report.isBlank
        // The last run's timers would otherwise log among the new run's first lines.
        else if (frame === (this.#next ?? this.#shown)) this.#hear(report)
        if (frame === this.#shown && report.type !== 'log') this.#remember(learnt)
      },
      lost: (reason) => {
        this.#removeFrames()
        this.#fail('stopped', reason)
      },
    })
    for (const command of commands) frame.send(command)
    this.#next = frame
  }

  #hear(report: Report): void {
    if (report.type === 'log') for (const entry of report.entries) this.#addToLog(entry)
    else if (report.type === 'clear') this.log.clear()
    else if (report.type === 'started' && this.#next) this.#adopt(this.#next, report.isBroken)
  }

  #adopt(frame: Frame, isBroken: boolean): void {
    this.#next = undefined
    this.status = isBroken ? 'broken' : 'live'
    if (isBroken) {
      frame.remove()
      return
    }
    this.#shown?.remove()
    this.#shown = frame
    this.isShowing = true
    frame.show()
  }

  #remember(learnt: Memory): void {
    Object.assign(this.#memory, learnt)
    const { trail } = learnt
    this.address = trail && {
      url: String(trail.urls[trail.index]),
      canGoBack: trail.index > 0,
      canGoForward: trail.index < trail.urls.length - 1,
    }
  }

  #fail(status: Status, text: string, place?: Place): void {
    this.status = status
    this.#addToLog({ ...place, level: 'error', text })
  }

  /** With one file, a line says enough. */
  #addToLog(entry: LogEntry): void {
    this.log.add(toEntry(this.#hasSeveralFiles ? entry : { ...entry, file: undefined }))
  }

  #removeFrames(): void {
    this.#runs++
    this.#shown?.remove()
    this.#next?.remove()
    this.#shown = this.#next = this.address = undefined
    this.isShowing = this.isBlank = false
  }
}

export const preview = new Preview()
