// Bundles the hunt for wrong answers, for `npm run fuzz`.
import { bundle } from './bundle.js';

await bundle({
  entryPoints: ['test/fuzz/main.ts'],
  outfile: 'node_modules/.cache/wanda-ts-fuzz.cjs',
  platform: 'node',
});
