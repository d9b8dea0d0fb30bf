import { callSettings } from './call-settings';

declare const VERSION: string;

/** An ESLint plugin. Its type names nothing of ESLint's, so that it fits every version. */
export interface Plugin {
  meta: { name: string; version: string };
  rules: { 'call-settings': { create(context: unknown): Record<string, undefined> } };
  configs: {
    /** Turns `call-settings` on for TypeScript files. They need a parser with type information. */
    recommended: {
      name: string;
      files: string[];
      plugins: Record<string, object>;
      rules: Record<string, 'error'>;
    };
  };
}

const plugins: Record<string, object> = {};

export const plugin: Plugin = {
  meta: { name: 'config-structured', version: VERSION },
  rules: { 'call-settings': callSettings as Plugin['rules']['call-settings'] },
  configs: {
    recommended: {
      name: 'config-structured/recommended',
      files: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
      plugins,
      rules: { 'config-structured/call-settings': 'error' },
    },
  },
};

// ESLint refuses two different objects under one name, and users may also list the plugin.
plugins['config-structured'] = plugin;
