import { scriptLater, scriptNow } from '../script/script';
import type { LoadScript, LoadScriptAsync } from '../script/script-static';
import { PARTS } from './parts';

/** Like `load`, but strict and in charge of the command line. It exits on `--help` or a user's mistake. */
export const loadScript = /* @__PURE__ */ scriptNow.bind(null, PARTS) as LoadScript;
/** Like `loadScript`, for `sources` that return promises. */
export const loadScriptAsync = /* @__PURE__ */ scriptLater.bind(null, PARTS) as LoadScriptAsync;
