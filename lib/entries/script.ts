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
