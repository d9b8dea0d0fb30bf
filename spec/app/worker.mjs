import { handle } from './handler.mjs';

export default { fetch: async (_, env) => Response.json(await handle(env)) };
