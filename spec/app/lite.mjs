import { load } from 'config-structured/lite';

console.log(load({ port: { isa: 'Port' } }, {}, { env_prefix: 'APP' }).port());
