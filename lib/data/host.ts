import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as Fs from 'node:fs';
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import type * as Path from 'node:path';
import type * as Url from 'node:url';
import type * as V8 from 'node:v8';

interface Builtins {
  'node:child_process': typeof ChildProcess;
  'node:crypto': typeof Crypto;
  'node:fs': typeof Fs;
  'node:http': typeof Http;
  'node:https': typeof Https;
  'node:path': typeof Path;
  'node:url': typeof Url;
  'node:v8': typeof V8;
}

/** Edge runtimes have no `process`, or only part of it. */
function host(): Partial<NodeJS.Process> {
  return globalThis.process ?? {};
}

/** Returns a Node module without an `import`, which would break bundlers and edge runtimes. */
export function builtin<Id extends keyof Builtins>(id: Id): Builtins[Id] | undefined {
  try {
    return host().getBuiltinModule?.(id);
  } catch {
    // In the edge runtime of Next.js, the function exists but always throws.
    return undefined;
  }
}

export function hostVariables(): Readonly<Record<string, string | undefined>> {
  return host().env ?? {};
}

export function hostDirectory(): string {
  try {
    return host().cwd?.() ?? '/';
  } catch {
    // The working directory was deleted. That only matters if a relative file name is used later.
    return '.';
  }
}
