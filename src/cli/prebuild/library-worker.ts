// A process that compiles library sources. Its first message is the build; each later one is a path.
import { withoutOptimisingClang } from '../clang-package.ts';
import { compileObject, type LibraryBuild } from './library-object.ts';

let build: LibraryBuild;

process.on('message', async (message: LibraryBuild | string) => {
  if (typeof message !== 'string') build = message;
  else process.send!(await withoutOptimisingClang(async () => compileObject(message, build)));
});
