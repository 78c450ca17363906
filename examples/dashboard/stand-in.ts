// On a static host, this runs the back end in the page, in place of server.ts.
import { answer } from './back-end.js'

window.fetch = (url) => answer(new URL(`${url}`, location.href))
