/** Plain tags look decent, and any style of the user's wins, since these are in a layer. */
export const PAGE_STYLES = `@layer playground {
  :root { color-scheme: light dark; accent-color: light-dark(#b3164f, #ff7fa9);
    color: light-dark(#2a2126, #f3ecef); background: light-dark(#fff, #231e21); }
  body { margin: 20px 24px; font: 16px / 1.5 system-ui, sans-serif; }
  h1, h2, h3 { margin: 0.6em 0 0.4em; line-height: 1.2; }
  a { color: light-dark(#b3164f, #ff7fa9); }
  a[aria-current] { font-weight: 600; text-decoration: none; }
  button, input, select, textarea { margin: 2px 6px 2px 0; padding: 5px 10px; font: inherit;
    color: inherit; background: none; border: 1px solid light-dark(#9a8d94, #7d7077);
    border-radius: 7px; }
  button { background: light-dark(#faf7f5, #332b2f); cursor: pointer; }
  option { background: Canvas; }
  :disabled { opacity: 0.5; cursor: default; }
}`

/** The page that each run starts with. It waits for the sandbox's bundle, and a port to talk on. */
export const FRAME_PAGE = `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Preview</title>
<style>${PAGE_STYLES}</style>
<script>
  addEventListener('message', function start({ source, data, ports }) {
    if (source !== parent) return
    removeEventListener('message', start)
    // As a blob, since WebKit hides the errors of inline code in a frame without an origin.
    const src = URL.createObjectURL(new Blob([data], { type: 'text/javascript;charset=utf-8' }))
    const onload = () => connect(ports[0])
    document.head.append(Object.assign(document.createElement('script'), { src, onload }))
  })
</script>
<body><div id="app"></div></body></html>`
