/** For `ConsoleView`. It follows the `color-scheme` around it. */
export const VIEW_STYLES = `
.console { display: flex; flex: 1; flex-direction: column; min-height: 0;
  --rule: light-dark(#eee7e9, #332b2f); --faint: light-dark(#6d6067, #b3a5ac);
  font: 13px / 1.5 ui-monospace, Menlo, Consolas, monospace; }
.console-rows { flex: 1; overflow: auto; outline-offset: -2px; }
.console-row { display: flex; gap: 8px; align-items: baseline; padding: 3px 12px;
  border-bottom: 1px solid var(--rule); }
.console-text { flex: 1; min-width: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
.console-row.warn { color: light-dark(#6b4a00, #f5d58a); background: light-dark(#fff7e0, #332a14); }
.console-row.error { color: light-dark(#a3121f, #ffaaa8); background: light-dark(#fff0f0, #3a1a1c); }
.console-row.input, .console-mark, .console-line { color: var(--faint); }
.console-count { padding: 0 6px; border-radius: 9px; background: var(--rule); }
.console .console-line { min-height: 0; padding: 0; border: 0; background: none; color: inherit;
  font: inherit; text-decoration: underline; white-space: nowrap; cursor: pointer; }
.console-prompt { display: flex; gap: 8px; padding: 6px 12px; border-top: 1px solid var(--rule); }
.console-prompt:focus-within { box-shadow: inset 3px 0 light-dark(#b3164f, #ff7fa9); }
.console .console-prompt textarea { flex: 1; min-width: 0; padding: 0; border: 0; outline: 0;
  background: none; color: inherit; font: inherit; resize: none; }
.console-prompt textarea::placeholder { color: var(--faint); }
`

/** For the panel that `open_console` puts in a page. */
export const PANEL_STYLES = `
:host { all: initial; }
.panel { position: fixed; inset: auto 0 0; z-index: 2147483647; display: flex;
  flex-direction: column; height: min(40vh, 340px); color-scheme: light dark;
  color: light-dark(#2a2126, #f3ecef); background: light-dark(#fff, #231e21);
  border-top: 2px solid light-dark(#b3164f, #ff7fa9); box-shadow: 0 -6px 24px #0002;
  font: 14px system-ui, sans-serif; }
.bar { display: flex; gap: 4px; align-items: center; padding: 4px 8px 4px 12px;
  background: light-dark(#faf7f5, #181416); }
.bar strong { flex: 1; }
.bar button { padding: 6px 8px; border: 0; background: none; color: inherit; font: inherit;
  cursor: pointer; }
`
