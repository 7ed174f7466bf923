import { expect, test } from 'vitest';
import { PICO_IP } from '../../formats/net/frames.ts';
import { PCAP_HEADER, pcapRecords } from '../../formats/usb/pcap.ts';
import { runTool } from '../../toolchain/testing/gnu.ts';
import { buildComposite } from './testing/composite.ts';
import { plugged } from './testing/plugged.ts';

const { services, finish, analyser } = plugged(await buildComposite());
finish(services.ping(PICO_IP, 1, 86));
const options = [{ name: 'Uri-Path', value: Buffer.from('count') }];
finish(services.request(PICO_IP, 5683, { type: 'CON', code: '0.02', options, payload: Buffer.from('odd') }));
const capture = Buffer.concat([PCAP_HEADER, ...analyser.transactions.flatMap(pcapRecords)]);

function tshark(filter: string, ...fields: string[]): string[] {
  const checks = ['-o', 'ip.check_checksum:TRUE', '-o', 'udp.check_checksum:TRUE'];
  const args = [
    '-n',
    '-r',
    'usb.pcap',
    ...checks,
    '-Y',
    filter,
    '-T',
    'fields',
    '-E',
    'separator=/s',
    ...fields.flatMap((field) => ['-e', field]),
  ];
  return runTool('tshark', args, { 'usb.pcap': capture }).toString().split('\n').filter(Boolean);
}

test('tshark finds nothing wrong, and decodes the enumeration', () => {
  expect(tshark('_ws.malformed || _ws.expert.severity >= warning', 'frame.number', '_ws.expert.message')).toEqual([]);
  expect(new Set(tshark('usbll.crc16', 'usbll.crc16.status'))).toEqual(new Set(['1']));
  expect(tshark('usb.bString', 'usb.bString')).toEqual(['Picopoke', 'Tout à la fois', '1', '020000000001']);
  expect(tshark('usb.bEndpointAddress', 'usb.bNumInterfaces')).toEqual(['8']);
});

test('tshark decodes ARP, ping and CoAP, with good checksums', () => {
  expect(tshark('arp', 'arp.opcode', 'arp.src.proto_ipv4')).toEqual(['1 192.168.137.1', '2 192.168.137.2']);
  expect(tshark('icmp', 'icmp.type', 'ip.checksum.status', 'icmp.checksum.status')).toEqual(['8 1 1', '0 1 1']);
  expect(tshark('coap', 'coap.code', 'ip.checksum.status', 'udp.checksum.status', 'coap.payload_length')).toEqual([
    '2 1 1 3',
    '69 1 1 1',
  ]);
});
