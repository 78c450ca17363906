/** Runs a block once the page is idle again. A timer would be late in a hidden frame. */
export function inNextTask(block: () => void): void {
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = () => {
    port1.close()
    block()
  }
  port2.postMessage(null)
}
