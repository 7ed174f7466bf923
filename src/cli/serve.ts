import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { CONTENT_SECURITY_POLICY } from './content-security-policy.ts';
import { UsageError } from './usage-error.ts';

const HOST = '127.0.0.1';
const USUAL_PORT = 2040;

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description(`serve the playground on ${HOST}`)
    .argument('[unknown...]')
    .usage('[options]')
    .option('--port <N>', 'the port, or 0 for any free one', parsePort, USUAL_PORT)
    .option('--root <FOLDER>', 'serve this build of the page instead')
    .action(async ([unknown]: string[], { port, root }: { port: number; root?: string }) => {
      if (unknown)
        throw new UsageError(`there is no command "${unknown}". Try picopoke run ${unknown}, or picopoke --help.`);
      await serve(root ?? fileURLToPath(new URL(/* @vite-ignore */ '../web', import.meta.url)), port);
    });
}

async function serve(root: string, port: number): Promise<void> {
  if (!existsSync(`${root}/index.html`))
    throw new UsageError(`${root} holds no built playground. Run npm run build first.`);
  const { default: sirv } = await import('sirv');
  // With `dev`, files are looked up as they are asked for, so a new build needs no restart.
  const files = sirv(root, {
    dev: true,
    etag: true,
    setHeaders: (response) =>
      response
        .setHeader('X-Content-Type-Options', 'nosniff')
        .setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY),
  });
  const server = createServer(files);
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) =>
      reject(new UsageError(code === 'EADDRINUSE' ? `port ${port} is in use. Choose another with --port.` : message)),
    );
    server.listen(port, HOST, resolve);
  });
  process.stdout.write(`Picopoke is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
}
