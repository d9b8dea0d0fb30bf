export { vault } from '../stores/vault';

export type { Store, VaultLogin, VaultOptions } from '../stores/options';
