/*
 * Starts the command. Node caches the compiled code only of files that are loaded after the cache
 * is turned on, so this file is built apart from the rest.
 */
import Module from 'node:module';

// Node has this function from 22.8 on. It does nothing if the cache's folder cannot be written.
(Module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

// An `import` would be loaded before the line above runs.
require('./command.js');
