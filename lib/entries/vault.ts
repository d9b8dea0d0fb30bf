export { vault } from '../stores/vault';

export type { Store, VaultOptions } from '../stores/options';
