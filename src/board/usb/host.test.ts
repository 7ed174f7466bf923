import { describe, expect, test } from 'vitest';
import { readFirmware, writeFirmware } from '../../formats/firmware.ts';
import { Pid } from '../../formats/usb/packets.ts';
import { compileProgram, gcc } from '../../toolchain/testing/compile-program.ts';
import { observableState } from '../testing/observable-state.ts';
import { DeviceState } from './driver/kernel.ts';
import { List } from './driver/pipe.ts';
import { buildComposite, VENDOR } from './testing/composite.ts';
import { plugged } from './testing/plugged.ts';

const composite = await buildComposite();
const counting = (length: number) => Uint8Array.from({ length }, (_, n) => n);

describe('enumeration', () => {
  test('a composite device gets a driver for each class', () => {
    const bench = plugged(composite);
    expect(bench.usb.kernel.log.text()).toMatch(/Product: Tout à la fois[^]*ttyACM0[^]*\[sda\] 256 sectors of 512/);
    for (const line of ['1.3: keyboard', '1.4: mouse', 'usb0 is up'])
      expect(bench.usb.kernel.log.text()).toContain(line);
    expect(bench.words().slice(1, 5)).toEqual([
      'The host resets the bus',
      'GET_DESCRIPTOR device: 18 bytes',
      'SET_ADDRESS 2',
      'GET_DESCRIPTOR device: 18 bytes',
    ]);
    expect([bench.peek('USB.ADDR_ENDP'), bench.problems()]).toEqual([2, []]);
  });

  test('a bad descriptor is explained', async () => {
    const bench = plugged(await buildComposite('-DPACKET=128'));
    expect(bench.problems()).toEqual([
      'usb-descriptor: The host refused the Pico: endpoint 0x81 has 128 as its wMaxPacketSize, and full speed allows 64.',
    ]);
    expect(bench.usb.state).toBe(DeviceState.Refused);
  });

  test.each([
    ['NVIC_ICER', 'PPB.NVIC_ICER', 1 << 5, 'answered only NAK'],
    ['the clock', 'CLOCKS.CLK_USB_DIV', 0x200, 'gave no answer'],
  ])('a device spoilt through %s is tried three times, and explained', (_, register, value, reason) => {
    const bench = plugged(composite, 50);
    bench.poke(register, value);
    bench.run(4000);
    expect(bench.problems()).toEqual([
      expect.stringMatching(new RegExp(`^usb-enumeration: .* device descriptor, and it ${reason}`)),
    ]);
    expect(bench.words().filter((line) => line.includes('resets'))).toHaveLength(3);
  });

  test('without its global interrupt bit the host stalls, and with it goes on', () => {
    const bench = plugged(composite);
    bench.poke('DWC2.GAHBCFG.GLBLINTRMSK', 0);
    bench.type('x'.repeat(600));
    bench.run(3000);
    expect([bench.output(), bench.peek('DWC2.GINTSTS.HCHINT')]).toEqual(['', 1]);
    bench.poke('DWC2.GAHBCFG.GLBLINTRMSK', 1);
    bench.run(20);
    expect(bench.output()).toBe('x'.repeat(600));
  });

  test('too many endpoints stop the build', async () => {
    const { stderr } = await gcc(['-c', 'a.c'], {
      'a.c': '#include "usb/usbus/cdc/acm.h"\nUSBUS_CHECK_ENDPOINTS(8 * USBUS_CDC_ACM_ENDPOINTS);',
    });
    expect(stderr).toContain('more than 15 IN endpoints are needed');
  });
});

describe('transfers', () => {
  test('a stalled request leaves the next one working', () => {
    const bench = plugged(composite);
    expect(() => bench.request(0x80, 6, 0x0363, 0, 64)).toThrow('STALL');
    expect(bench.words().at(-1)).toBe('GET_DESCRIPTOR string 99, refused with STALL');
    expect([...bench.request(0x80, 8, 0, 0, 1)]).toEqual([1]);
  });

  test('an exact multiple of the packet size ends with an empty packet, if that is asked for', () => {
    const bench = plugged(composite);
    bench.request(0x40, VENDOR.SEND, 128);
    expect(bench.transfer(0x81, 256)).toEqual(counting(128));
    const packets = bench.analyser.transactions.filter(
      ({ endpoint, handshake }) => endpoint === 1 && handshake === Pid.Ack,
    );
    expect(packets.map(({ dataPid, data }) => [Pid[dataPid], data.length])).toEqual([
      ['Data0', 64],
      ['Data1', 64],
      ['Data0', 0],
    ]);
    // 77 bytes' time at 12 Mbit/s, from table 5-9 of the specification.
    expect(packets[1].time - packets[0].time).toBeGreaterThanOrEqual(51_333);
    bench.request(0x40, VENDOR.SEND_PLAIN, 128);
    expect(() => bench.transfer(0x81, 256)).toThrow('timeout');
  });

  test('URBs queue, and are cancelled at once or after a packet', () => {
    const bench = plugged(composite);
    for (const length of [200, 10, 20]) bench.request(0x40, VENDOR.SEND, length);
    expect([1, 0, 1].map((urb) => bench.request(0xc0, VENDOR.CANCEL, urb, 0, 1)[0])).toEqual([1, 0, 255]);
    expect([...bench.transfer(0x81, 256)]).toEqual([...counting(64), ...counting(20)]);
  });

  test('a halt holds until the host clears it', () => {
    const bench = plugged(composite);
    for (const request of [VENDOR.SEND, VENDOR.SEND]) bench.request(0x40, request, 3);
    bench.transfer(0x81, 64);
    bench.request(0x40, VENDOR.HALT);
    expect(() => bench.transfer(0x81, 64)).toThrow('STALL');
    expect([...bench.request(0x82, 0, 0, 0x81, 2)]).toEqual([1, 0]);
    bench.request(0x02, 1, 0, 0x81);
    expect([bench.transfer(0x81, 64), bench.problems()]).toEqual([counting(3), []]);
  });

  test('two buffers are used in turn, and a wrong toggle is dropped and explained', () => {
    const bench = plugged(composite);
    bench.poke('PPB.NVIC_ICER', 1 << 5);
    bench.poke('USB_DPRAM.EP1_IN_CONTROL', 0xe8000e00);
    bench.machine.apply({ kind: 'poke', address: 0x50100e40, value: 0x0201 });
    bench.poke('USB_DPRAM.EP1_IN_BUFFER_CONTROL', 0xa402_9440);
    expect([...bench.transfer(0x81, 128).subarray(63)]).toEqual([0, 1, 2]);
    const reported = () => [bench.peek('USB.BUFF_STATUS'), bench.peek('USB.BUFF_CPU_SHOULD_HANDLE') & 4];
    expect(reported()).toEqual([4, 0]);
    bench.poke('USB.BUFF_STATUS', 4);
    expect(reported()).toEqual([4, 4]);
    bench.poke('USB_DPRAM.EP1_IN_BUFFER_CONTROL', 0xb401);
    expect(() => bench.transfer(0x81, 64)).toThrow('timeout');
    expect(bench.problems()).toEqual([expect.stringContaining('usb-toggle: A packet on EP1 IN was marked DATA1')]);
  });

  test('a megabyte goes each way over serial, with nothing lost', () => {
    const bench = plugged(composite, 0);
    const sent = Uint8Array.from({ length: 1 << 20 }, (_, n) => Math.imul(n, 0x9e3779b1) >>> 24);
    for (let at = 0; bench.heard.length < sent.length && bench.machine.now < 20e9; bench.run(2)) {
      const bytes = [...sent.subarray(at, (at += bench.machine.console.room))];
      bench.machine.apply({ kind: 'serial', bytes });
    }
    expect(Buffer.from(bench.heard).equals(sent)).toBe(true);
    // Both directions share 19 packets a frame.
    expect(bench.machine.now / 1e6).toBeGreaterThan((2 * sent.length) / 64 / 19);
  });

  test.each([0.02, 0.1, 0.33])('unplugging %f ms into a transfer leaves both ends able to start again', (delay) => {
    const bench = plugged(composite);
    bench.request(0x40, VENDOR.SEND, 5);
    bench.type('x'.repeat(200));
    bench.run(delay);
    bench.machine.apply({ kind: 'cable', plugged: false });
    bench.run(10);
    expect([bench.usb.state, bench.usb.kernel.schedule.list(List.NonPeriodicActive)]).toEqual([DeviceState.Absent, []]);
    bench.machine.apply({ kind: 'cable', plugged: true });
    bench.type('again');
    bench.run(300);
    expect(bench.output()).toMatch(/^x*again$/);
    const [resets, , , , , , failures] = bench.request(0xc0, VENDOR.COUNTS, 0, 0, 8);
    expect([resets, failures, bench.peek('USB.ADDR_ENDP'), bench.problems()]).toEqual([2, 1, 3, []]);
  });

  test('a suspended bus has no frames, and either end can wake it', () => {
    const bench = plugged(composite);
    const suspend = (suspended: boolean) => {
      bench.machine.apply({ kind: 'suspend', suspended });
      bench.run(30);
      const frame = bench.peek('USB.SOF_RD');
      bench.run(10);
      return bench.peek('USB.SOF_RD') - frame;
    };
    expect([suspend(true), suspend(false)]).toEqual([0, 10]);
    bench.request(0, 3, 1);
    expect(suspend(true)).toBe(10);
    expect([...bench.request(0xc0, VENDOR.COUNTS, 0, 0, 4)]).toEqual([1, 0, 2, 2]);
  });

  test('a keyboard and a mouse reach the desktop, through the periodic lists', () => {
    const bench = plugged(composite);
    bench.request(0x40, VENDOR.TYPE);
    const pipe = bench.usb.kernel.schedule.pipes.find(({ name }) => name === 'HID 0')!;
    const lists = Array.from({ length: 60 }, () => (bench.run(0.5), pipe.state.list));
    expect(bench.usb.hid.desktop()).toMatchObject({ typed: 'H1', x: -5, y: 7, wheel: 1, buttons: 2 });
    expect(new Set(lists)).toEqual(new Set([List.PeriodicInactive, List.PeriodicQueued]));
  });

  test.each([160.03, 163.2, 164.9])(
    'a snapshot at %f ms, during enumeration, continues identically under the other engine',
    (time) => {
      const [first, second] = [plugged(composite, time), plugged(composite, 1, { engine: 'interpreter' })];
      second.machine.restore(first.machine.snapshot());
      const end = ({ machine, usb, run, type }: typeof first) => (
        type('ok'),
        run(50),
        [observableState(machine), usb.kernel.log.text(), machine.serialLength]
      );
      expect(end(second)).toEqual(end(first));
      expect(first.output()).toBe('ok');
    },
  );
});

describe('drives', () => {
  test('a file on a flash drive outlasts a reset', () => {
    const { services, finish, machine, problems } = plugged(composite);
    expect(() => finish(services.listFiles())).toThrow('mformat');
    finish(services.format());
    for (const length of [700, 1500]) finish(services.writeFile('my notes.text', counting(length)));
    expect(() => finish(services.writeFile('big', counting(200_000)))).toThrow('no room');
    expect(() => finish(services.ask({ kind: 'sectors', first: 255, what: 2 }))).toThrow('STALL');
    machine.apply({ kind: 'reset' });
    machine.runFor(1e6);
    expect(finish(services.listFiles()).files).toEqual([{ name: 'MY_NOTES.TEX', size: 1500 }]);
    expect([finish(services.readFile('my notes.text')), problems()]).toEqual([counting(1500), []]);
  });

  test.each([[[]], [['--ram']]])(
    'reset_usb_boot offers RPI-RP2, which takes a UF2 built with %j and starts it',
    async (flags) => {
      const elf = await compileProgram('#include <stdio.h>\nint main(void) { puts("new"); }', flags);
      const bench = plugged(composite);
      bench.request(0x40, VENDOR.BOOTSEL);
      bench.run(300);
      expect(bench.usb.kernel.log.text()).toContain('idVendor=2e8a, idProduct=0003');
      expect(bench.finish(bench.services.listFiles()).label).toBe('RPI-RP2');
      expect(Buffer.from(bench.finish(bench.services.readFile('info_uf2.txt'))).toString()).toContain(
        'Board-ID: RPI-RP2',
      );
      bench.finish(bench.services.writeFile('new.uf2', writeFirmware(readFirmware(elf, 'new'), 'uf2')));
      bench.run(200);
      expect([bench.output(), bench.usb.state, bench.problems()]).toEqual(['new\r\n', DeviceState.Absent, []]);
    },
  );
});
