// ifconfig, ping and coap, on the network that runs over the USB cable.
import { COAP_PORT, codeName, METHODS, pathOf } from '../../formats/net/coap.ts';
import { PICO_IP } from '../../formats/net/frames.ts';
import { MILLISECOND, SECOND } from '../../sim/time.ts';
import { type Call, type Command, servicesOf } from '../command.ts';
import { parseFlags, parseNumber } from './flags.ts';

const LONGEST_PING = 1472;
const LONGEST_PAYLOAD = 1024;
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).replace(/[^\P{Cc}\n\t]/gu, '?');

function checkAddress(text: string): string {
  const parts = text.split('.');
  if (parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) < 256))
    return parts.map(Number).join('.');
  throw new Error(`'${text}' is not an IP address. This network has no names, and the Pico is ${PICO_IP}`);
}

export const ifconfig: Command = {
  names: ['ifconfig'],
  usage: '',
  summary: 'Show the host’s network adapter',
  details: '  There is one while the Pico runs a program that calls net_start().',
  async run(call) {
    const { up, host, sent, received, dropped } = (await servicesOf(call)('host')).link;
    if (!up) throw new Error('no USB network adapter is plugged in');
    await call.stdout.write(`usb0: flags=<UP,BROADCAST,RUNNING>  mtu 1500
        inet ${host.ip}  netmask 255.255.255.0
        ether ${host.mac}
        RX packets ${received}  TX packets ${sent}  dropped ${dropped}\n`);
  },
};

export const ping: Command = {
  names: ['ping'],
  usage: 'ADDRESS',
  summary: 'See whether the Pico answers on the network',
  details: `  ping ${PICO_IP}\n  -c COUNT  how many times (4)\n  -s SIZE   bytes of data (56)`,
  async run(call) {
    const { given, operands } = parseFlags(call.args, ['c=', 's=']);
    if (operands.length !== 1) throw new Error(`name one address, as in: ping ${PICO_IP}`);
    const [services, address] = [servicesOf(call), checkAddress(operands[0])];
    const [count, size] = [
      parseNumber(given.get('c') ?? '4', 'the count', 16),
      parseNumber(given.get('s') ?? '56', 'the size'),
    ];
    if (size > LONGEST_PING) throw new Error(`a frame has room for ${LONGEST_PING} bytes of data`);
    let answered = 0;
    for (let sequence = 1; sequence <= count; sequence++) {
      const time = await services('ping', address, sequence, size);
      const line =
        time === null
          ? `no reply to icmp_seq=${sequence}`
          : `${size + 8} bytes from ${address}: icmp_seq=${sequence} time=${(time / MILLISECOND).toFixed(3)} ms`;
      await call.stdout.write(`${line}\n`);
      answered += Number(time !== null);
      if (time !== null && sequence < count) await services('sleep', SECOND / 5);
    }
    await call.stdout.write(`${count} packets transmitted, ${answered} received\n`);
    return answered > 0 ? 0 : 1;
  },
};

function readUri(uri: string): { address: string; port: number; options: { name: string; value: Uint8Array }[] } {
  const [, host, port = COAP_PORT, path, query] =
    /^coap:\/\/([^/:?#]+)(?::(\d+))?(?:\/([^?#]*))?(?:\?([^#]*))?$/i.exec(uri) ?? [];
  if (!host || Number(port) > 0xffff || /%(?![\da-f]{2})/i.test(uri))
    throw new Error(`'${uri}' is not a URI such as coap://${PICO_IP}/led`);
  const unescape = (part: string): Uint8Array =>
    Uint8Array.from(
      part.split(/(%..)/).flatMap((piece, n) => (n & 1 ? [parseInt(piece.slice(1), 16)] : [...encode(piece)])),
    );
  const options = (name: string, text: string | undefined, separator: string): { name: string; value: Uint8Array }[] =>
    (text ? text.split(separator) : []).map((part) => ({ name, value: unescape(part) }));
  return {
    address: checkAddress(host),
    port: Number(port),
    options: [...options('Uri-Path', path, '/'), ...options('Uri-Query', query, '&')],
  };
}

async function serve(call: Call, settings: readonly string[], count: number): Promise<void> {
  const resources = settings.map((setting) => {
    const [, path, text] = /^(\/[^=]*)=(.*)$/s.exec(setting) ?? [];
    if (!path) throw new Error(`'${setting}' is not a resource such as /greeting=hello`);
    return [path, encode(text)] as const;
  });
  await call.stdout.write(`Serving on port ${COAP_PORT}. Ctrl-C stops.\n`);
  for (let served = 0; served < count;) {
    const { request, response, repeated } = await servicesOf(call)('serve', resources.splice(0));
    const asked = [codeName(request.code), decode(encode(pathOf(request))), decode(request.payload)].join(' ').trim();
    await call.stdout.write(
      `${asked}: ${codeName(response.code)}${repeated ? ' (a repeat, answered from memory)' : ''}\n`,
    );
    served += Number(!repeated);
  }
}

export const coap: Command = {
  names: ['coap'],
  usage: 'METHOD URI [TEXT]',
  summary: 'Make a CoAP request, or serve them',
  details: `  coap get coap://${PICO_IP}/.well-known/core
  coap put coap://${PICO_IP}/led on      also post and delete; -N asks for no acknowledgement
  coap serve [-c COUNT] [/PATH=TEXT...]     keeps what the Pico puts, and gives it back`,
  complete: (_, earlier) => (earlier.length === 0 ? [...METHODS, 'serve'] : [`coap://${PICO_IP}/`]),
  async run(call) {
    const { given, operands } = parseFlags(call.args, ['N', 'c=']);
    const [method = '', uri, ...words] = operands;
    if (method === 'serve')
      return serve(call, operands.slice(1), given.has('c') ? parseNumber(given.get('c')!, 'the count') : Infinity);
    const number = (METHODS as readonly string[]).indexOf(method.toLowerCase()) + 1;
    if (!number || !uri) throw new Error(`give ${METHODS.join(', ')} or serve, as in: coap get coap://${PICO_IP}/led`);
    const { address, port, options } = readUri(uri);
    const payload = words.length > 0 ? encode(words.join(' ')) : (call.stdin ?? new Uint8Array());
    if (payload.length > LONGEST_PAYLOAD) throw new Error(`a payload can have ${LONGEST_PAYLOAD} bytes at most`);
    const { response, sends } = await servicesOf(call)('request', address, port, {
      type: given.has('N') ? 'NON' : 'CON',
      code: `0.0${number}`,
      options,
      payload,
    });
    await call.stderr.write(`${codeName(response.code)}${sends > 1 ? `, after sending ${sends} times` : ''}\n`);
    if (response.payload.length > 0) await call.stdout.write(decode(response.payload).replace(/\n?$/, '\n'));
    return response.code.startsWith('2') ? 0 : 1;
  },
};
