// picopoke run --gdb: lets one GDB drive the machine, over TCP on this computer only.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import type { Machine } from '../board/machine.ts';
import { Debugger } from '../debug/debugger.ts';
import { frame, PacketReader } from '../debug/gdb/packets.ts';
import { GdbStub, type Reply } from '../debug/gdb/stub.ts';
import { History } from '../debug/history.ts';
import type { SerialStreams } from './run-serial.ts';
import { UsageError } from './usage-error.ts';

const HOST = '127.0.0.1';
const TURN_MS = 10;

async function accept(port: number): Promise<Socket> {
  const server = createServer({ noDelay: true }).listen(port, HOST);
  await once(server, 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new UsageError(code === 'EADDRINUSE' ? `port ${port} is in use. Choose another for --gdb.` : message);
  });
  process.stderr.write(`Waiting for GDB on ${HOST}:${(server.address() as AddressInfo).port}\n`);
  const [socket] = (await once(server, 'connection')) as [Socket];
  server.close();
  return socket.setEncoding('latin1').on('error', () => socket.destroy());
}

/** Resolves when GDB has gone: with true if it detached, so that the program should carry on. */
export async function serveGdb(machine: Machine, port: number, serial: SerialStreams): Promise<boolean> {
  const socket = await accept(port);
  const history = new History(machine, () => performance.now());
  const stub = new GdbStub(new Debugger(machine, history, null));
  const reader = new PacketReader();
  let [acknowledging, interrupted, detached, sent] = [true, false, false, ''];
  let work = Promise.resolve();

  async function settle(reply: Reply): Promise<string> {
    if (typeof reply === 'string') return reply;
    interrupted = false;
    while (!interrupted && !socket.destroyed) {
      if (!history.travelling && !history.inPast) serial.feed();
      for (const end = performance.now() + TURN_MS; performance.now() < end;) {
        const { done, value } = reply.next();
        if (done) return value;
      }
      await serial.flush();
      await setImmediate();
    }
    reply.return('');
    return stub.interrupted();
  }

  async function respond(body: string): Promise<void> {
    if (body !== 'k') sent = frame(await settle(stub.answer(body)));
    await serial.flush();
    if (body !== 'k') socket.write(sent, 'latin1');
    detached = body.startsWith('D');
    if (detached || /^(k$|vKill)/.test(body)) socket.end();
  }

  socket.on('data', (text: string) => {
    for (const received of reader.take(text)) {
      if (received.kind === 'interrupt') interrupted = true;
      else if (acknowledging) socket.write({ packet: '+', damaged: '-', resend: sent }[received.kind], 'latin1');
      if (received.kind !== 'packet') continue;
      acknowledging &&= received.body !== 'QStartNoAckMode';
      work = work.then(() => respond(received.body));
    }
  });
  await new Promise((resolve) => socket.on('close', resolve));
  await work;
  stub.detach();
  return detached;
}
