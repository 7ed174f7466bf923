// npm run bench [-- SECTION [WORKLOAD|FILE...]]
import { benchEmulator } from './emulator.ts';
import { benchHistory } from './history.ts';
import { benchPage } from './page.ts';
import { benchToolchain } from './toolchain.ts';

const SECTIONS = { emulator: benchEmulator, history: benchHistory, toolchain: benchToolchain, page: benchPage };

const [only, ...names] = process.argv.slice(2);
if (only !== undefined && !Object.hasOwn(SECTIONS, only))
  throw new Error(`There is no section "${only}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
for (const [name, run] of Object.entries(SECTIONS)) if (name === (only ?? name)) await run(names);
