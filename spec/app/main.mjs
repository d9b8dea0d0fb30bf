import { handle } from './handler.mjs';

handle(process.env).then((result) => console.log(JSON.stringify(result)));
