import { commandLater, commandNow } from '../script/command';
import type { LoadCommand, LoadCommandAsync } from '../script/command-static';
import { scriptLater, scriptNow } from '../script/script';
import type { LoadScript, LoadScriptAsync } from '../script/script-static';
import { PARTS } from './parts';

/**
 * Like `load`, but is strict and parses the whole command line. It exits the process after
 * `--help`, or after reporting a mistake by the script's user.
 */
export const loadScript = /* @__PURE__ */ scriptNow.bind(null, PARTS) as LoadScript;
/** Like `loadScript`, but also accepts `sources` that return promises. */
export const loadScriptAsync = /* @__PURE__ */ scriptLater.bind(null, PARTS) as LoadScriptAsync;
/**
 * Picks one of `commands` by the leading words of the command line, and loads its settings together
 * with the shared ones, as `loadScript` does. Testing `command` narrows the type of `config`.
 */
export const loadCommand = /* @__PURE__ */ commandNow.bind(null, PARTS) as LoadCommand;
/** Like `loadCommand`, but also accepts `sources` that return promises. */
export const loadCommandAsync = /* @__PURE__ */ commandLater.bind(null, PARTS) as LoadCommandAsync;
