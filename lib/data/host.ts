import type * as Crypto from 'node:crypto';
import type * as Fs from 'node:fs';
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import type * as Path from 'node:path';
import type * as Url from 'node:url';
import type * as V8 from 'node:v8';

interface Builtins {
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

/** Reaches a Node module with no import for a bundler or an edge runtime to trip on. */
export function builtin<Id extends keyof Builtins>(id: Id): Builtins[Id] | undefined {
  try {
    return host().getBuiltinModule?.(id);
  } catch {
    // Next's edge runtime has the function only to throw.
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
    // The directory was removed, which matters only once a relative name is used.
    return '.';
  }
}
