// The blocks with little behaviour: identity, chip-wide settings, the regulator and the bus controls.
import { BUSCTRL } from '../../../registers/rp2040/busctrl.ts';
import { SYSCFG } from '../../../registers/rp2040/syscfg.ts';
import { SYSINFO } from '../../../registers/rp2040/sysinfo.ts';
import { TBMAN } from '../../../registers/rp2040/tbman.ts';
import { VREG_AND_CHIP_RESET } from '../../../registers/rp2040/vreg-and-chip-reset.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Warn } from '../../../sim/warning.ts';

/** Revision B2 of part 2, from Raspberry Pi. */
const CHIP_ID = 0x20002927;

/** Warns when any of the bits in `mask` leaves its reset value. */
function notModelled(device: Device, path: string, mask: number, what: string, warn: Warn): void {
  const register = device.register(path.split('.')[1]);
  register.onWrite((word) => {
    if (((word ^ register.def.reset) & mask) === 0) return;
    warn({
      id: 'not-modelled',
      message: `${what} is not modelled: ${path} keeps the value, and nothing else happens.`,
      fix: 'Try this part of the program on a real board.',
      register: path,
    });
  });
}

export function createSysinfo(arena: Arena): Device {
  const device = new Device(arena, SYSINFO);
  const silicon = device.field('PLATFORM', 'ASIC');
  device.register('CHIP_ID').computed(() => CHIP_ID);
  device.register('PLATFORM').computed(() => silicon.place(true));
  return device;
}

export function createTbman(arena: Arena): Device {
  return new Device(arena, TBMAN);
}

/** `irqs` and `nmi` are by core. */
export function createSyscfg(
  arena: Arena,
  irqs: readonly (readonly Line[])[],
  nmi: readonly Line[],
  warn: Warn,
): Device {
  const device = new Device(arena, SYSCFG);
  nmi.forEach((line, core) => {
    const mask = device.register(`PROC${core}_NMI_MASK`);
    const update = (): void =>
      line.set(mask.value !== 0 && irqs[core].some((irq, n) => irq.high && (mask.value >> n) & 1));
    mask.onWrite(update);
    for (const irq of irqs[core]) irq.onChange(update);
    device.onReset(update);
  });
  notModelled(device, 'SYSCFG.DBGFORCE', 0x88, 'Working the debug port from software', warn);
  notModelled(device, 'SYSCFG.MEMPOWERDOWN', 0xff, 'Powering memory down', warn);
  return device;
}

export function createVreg(arena: Arena, warn: Warn): Device {
  const device = new Device(arena, VREG_AND_CHIP_RESET);
  const regulator = device.register('VREG');
  const steady = regulator.field('ROK');
  regulator.computed(() => regulator.value | steady.place(true));
  notModelled(device, 'VREG_AND_CHIP_RESET.VREG', 0b11, 'Switching the regulator off', warn);
  return device;
}

export function createBusctrl(arena: Arena, warn: Warn): Device {
  const device = new Device(arena, BUSCTRL);
  device.register('BUS_PRIORITY_ACK').computed(() => 1);
  for (let n = 0; n < 4; n++) notModelled(device, `BUSCTRL.PERFSEL${n}`, 0x1f, 'Counting bus traffic', warn);
  return device;
}
