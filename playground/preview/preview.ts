import { Store, snapshot } from 'rubellite'
import { LEVELS, Log, type LogEntry } from '../../src/devtools/console/log.js'
import { fetchGenerated } from '../generated.js'
import type { Command, Memory, Report, Script } from '../sandbox/protocol.js'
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

/** The frame runs anyone's code, so what it sends is put into shape. */
function toEntry({ level, text, line, depth }: LogEntry): LogEntry {
  return {
    level: LEVELS.includes(level) ? level : 'log',
    text: String(text),
    line: Number(line) || undefined,
    depth: Math.min(Number(depth) || 0, 12),
  }
}

/** Runs the user's code, and knows how that went. */
class Preview extends Store {
  status: Status = 'starting'
  /** Whether some run is on screen, though perhaps an earlier one. */
  isShowing = false
  address: { url: string; canGoBack: boolean; canGoForward: boolean } | undefined = undefined
  readonly log = new Log()
  /** Holds the frames. A view puts it in the page. */
  readonly stage = Object.assign(document.createElement('div'), { className: 'stage' })
  #tools: ReturnType<typeof loadTools> | undefined
  #shown: Frame | undefined
  #next: Frame | undefined
  #memory: Memory = {}
  #runs = 0

  get hasErrors(): boolean {
    return this.log.rows.some(({ level }) => level === 'error')
  }

  /** Starts on another program, with nothing kept from the last. */
  open(source: string): void {
    this.#removeFrames()
    this.#memory = {}
    this.log.clear()
    if (frozeBefore(source)) this.status = 'paused'
    else this.run(source)
  }

  async run(source: string): Promise<void> {
    const run = ++this.#runs
    this.status = 'starting'
    try {
      this.#tools ??= loadTools()
      const { compile, runtime } = await this.#tools
      if (run !== this.#runs) return
      this.#next?.remove()
      this.#next = undefined
      this.log.clear()
      const compiled = compile(source)
      if ('error' in compiled) return this.#fail('broken', compiled.error, compiled.line)
      markStart(source)
      this.#start(compiled, runtime)
    } catch (error) {
      this.#tools = undefined
      this.#fail('stopped', `The preview did not load. ${error}`)
    }
  }

  async evaluate(input: string): Promise<void> {
    const tools = this.#shown && (await this.#tools)
    if (tools) this.send({ type: 'evaluate', input: tools.guardInput(input) })
    else this.log.add({ level: 'error', text: 'Nothing is running yet.' })
  }

  send(command: Command): void {
    this.#shown?.send(command)
  }

  #start(script: Script, runtime: string): void {
    /** What this run would hand on. It counts once the run is on screen. */
    const learnt: Memory = {}
    const frame = new Frame(this.stage, runtime, {
      report: (report) => {
        if (report.type === 'remember') Object.assign(learnt, report.memory)
        // The last run's timers would otherwise log among the new run's first lines.
        else if (frame === (this.#next ?? this.#shown)) this.#hear(report)
        if (frame === this.#shown && report.type !== 'log') this.#remember(learnt)
      },
      lost: (reason) => {
        this.#removeFrames()
        this.#fail('stopped', reason)
      },
    })
    frame.send({ type: 'run', script, memory: snapshot(this.#memory) })
    this.#next = frame
  }

  #hear(report: Report): void {
    if (report.type === 'log') for (const entry of report.entries) this.log.add(toEntry(entry))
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

  #fail(status: Status, text: string, line?: number): void {
    this.status = status
    this.log.add({ level: 'error', text, line })
  }

  #removeFrames(): void {
    this.#runs++
    this.#shown?.remove()
    this.#next?.remove()
    this.#shown = this.#next = this.address = undefined
    this.isShowing = false
  }
}

export const preview = new Preview()
