// node scripts/build.mjs [database] [server] [pages]
import { ensure } from "./ensure.mjs";

const names = process.argv.slice(2);
await ensure(names.length > 0 ? names : undefined);
