// A PIO block: four state machines that share 32 instructions, eight flags and the pins.
//
// Each machine runs one instruction for each tick of its own divider. Its writes reach the pins in the same cycle;
// a pin's change reaches it one cycle later, or three through the synchroniser.
//
// Not modelled: delays in the pads, which on a real chip at full speed can add a cycle to a loop through a pin.

import { PIO_MEMORY_WORDS } from '../../../isa/pio.ts';
import { PIO } from '../../../registers/rp2040/pio.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Dreq } from '../../dreq.ts';
import type { FunctionPort } from '../gpio/port.ts';
import { NO_WORD } from './context.ts';
import { fifoInterrupts, fifoLevels, fifoStatus } from './fifo-status.ts';
import { createFlags, RX_UNDER, TX_OVER } from './flags.ts';
import { SENSES_RX, SENSES_TX } from './interpreter.ts';
import { Outputs } from './outputs.ts';
import { Program } from './program.ts';
import { Sequencer } from './sequencer.ts';
import { SETTINGS_REGISTERS, settingsReader } from './settings.ts';
import { StateMachine } from './state-machine.ts';
import { Synchroniser } from './synchroniser.ts';

export const MACHINE_COUNT = 4;
const FIFO_DEPTH = 4;

export interface PioWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly name: 'PIO0' | 'PIO1';
  /** clk_sys. */
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly irqs: readonly Line[];
  readonly txDreqs: readonly Dreq[];
  readonly rxDreqs: readonly Dreq[];
  readonly warn: Warn;
}

export interface Pio {
  readonly device: Device;
  readonly clock: Clock;
  /** The bus cannot read it back. */
  readonly memory: Uint16Array;
  /** Up to date whenever a run has stopped. */
  readonly machines: readonly StateMachine[];
}

export function createPio(wiring: PioWiring): Pio {
  const { arena, scheduler, name, clock, port, irqs, txDreqs, rxDreqs, warn } = wiring;
  const device = new Device(arena, PIO);
  const memory = arena.u16(PIO_MEMORY_WORDS);
  const flags = createFlags(arena);
  const inputs = new Synchroniser(arena);
  const outputs = new Outputs(wiring);
  const machines = Array.from({ length: MACHINE_COUNT }, (_, n) => {
    const program = new Program(memory, n, settingsReader(device, n));
    const onReserved = (address: number): void =>
      warn({
        id: 'not-modelled',
        message: `${name}'s state machine ${n} met an instruction that the RP2040 reserves, at address ${address}, and skipped it.`,
        fix: 'Check how the instruction was encoded. The additions of the RP2350 do not work on this chip.',
        register: `${name}.SM${n}_INSTR`,
        pc: null,
      });
    return new StateMachine(arena, { program, flags, inputs, outputs, onReserved });
  });
  const sequencer = new Sequencer({ arena, scheduler, clock, port, machines, flags, inputs, outputs, announce });
  device.beforeAccess = () => sequencer.finishCycle();
  arena.onRestore(() => machines.forEach(({ program }) => program.reload()));

  device.register('FSTAT').computed(() => fifoStatus(machines, clock));
  device.register('FLEVEL').computed(() => fifoLevels(machines, clock));
  const raw = device.register('INTR').computed(() => fifoInterrupts(machines) | ((flags.irq & 15) << 8));

  const lines = irqs.map((line, n) => {
    const enabled = device.register(`IRQ${n}_INTE`).onWrite(announce);
    const forced = device.register(`IRQ${n}_INTF`).onWrite(announce);
    const status = device.register(`IRQ${n}_INTS`);
    return { line, status: status.computed(() => (enabled.value && raw.peek() & enabled.value) | forced.value) };
  });

  function announce(): void {
    for (let n = 0; n < MACHINE_COUNT; n++) {
      const { tx, rx } = machines[n];
      txDreqs[n].setLevel(device.held ? 0 : tx.depth - tx.length);
      rxDreqs[n].setLevel(rx.length);
    }
    for (const { line, status } of lines) line.set(status.peek() !== 0);
  }

  const control = device.register('CTRL');
  const [enable, restart, restartDivider] = ['SM_ENABLE', 'SM_RESTART', 'CLKDIV_RESTART'].map((f) => control.field(f));
  control.onWrite((written) =>
    sequencer.change((now) =>
      machines.forEach((machine, n) => {
        machine.state.enabled = ((enable.value >> n) & 1) !== 0;
        if ((restart.of(written) >> n) & 1) machine.restart();
        if ((restartDivider.of(written) >> n) & 1) machine.restartDivider(now);
      }),
    ),
  );

  device
    .register('FDEBUG')
    .computed(() => flags.debug)
    .onWrite((bits) => {
      // A machine that is still stalled sets its flag again.
      for (const machine of machines) sequencer.interrupt(machine, SENSES_TX | SENSES_RX);
      flags.debug &= ~bits;
    });
  const changeFlags = (raising: number, lowering: number): void => {
    sequencer.changeFlags(raising & 0xff, lowering);
    announce();
  };
  device
    .register('IRQ')
    .computed(() => flags.irq)
    .onWrite((bits) => changeFlags(0, bits));
  device.register('IRQ_FORCE').onWrite((bits) => changeFlags(bits, 0));
  device.register('INPUT_SYNC_BYPASS').onWrite((pins) => sequencer.change(() => (inputs.bypassed = pins)));

  /** A value that depends on how far the machines have got. */
  const current = (value: () => number) => (): number => {
    sequencer.catchUp();
    return value();
  };
  device.register('DBG_PADOUT').computed(current(() => outputs.levels));
  device.register('DBG_PADOE').computed(() => outputs.directions);
  const sizes = { IMEM_SIZE: PIO_MEMORY_WORDS, SM_COUNT: MACHINE_COUNT, FIFO_DEPTH };
  const info = Object.entries(sizes).reduce((word, [f, size]) => word | device.field('DBG_CFGINFO', f).place(size), 0);
  device.register('DBG_CFGINFO').computed(() => info);

  memory.forEach((_, address) =>
    device.register(`INSTR_MEM${address}`).onWrite((word) =>
      sequencer.change(() => {
        memory[address] = word;
        for (const machine of machines) machine.rewrite(address);
      }),
    ),
  );

  machines.forEach((machine, n) => {
    const { tx, rx } = machine;
    device.register(`TXF${n}`).onWrite((word) => {
      sequencer.interrupt(machine, SENSES_TX);
      if (!tx.push(word)) flags.debug |= TX_OVER << n;
      announce();
    });
    device
      .register(`RXF${n}`)
      .computed(() => rx.peek())
      .afterRead(() => {
        sequencer.interrupt(machine, SENSES_RX);
        if (rx.empty) flags.debug |= RX_UNDER << n;
        rx.pop();
        announce();
      });

    for (const register of SETTINGS_REGISTERS) {
      device.register(`SM${n}_${register}`).onWrite(() => {
        sequencer.change(() => machine.reconfigure());
        announce();
      });
    }
    const execControl = device.register(`SM${n}_EXECCTRL`);
    const execStalled = execControl.field('EXEC_STALLED');
    execControl.computed(() => execControl.value | execStalled.place(machine.state.forced !== NO_WORD));
    device.register(`SM${n}_ADDR`).computed(current(() => machine.pc));
    device
      .register(`SM${n}_INSTR`)
      .computed(current(() => memory[machine.pc]))
      .onWrite((word) => sequencer.force(machine, word & 0xffff));
  });

  function reset(): void {
    memory.fill(0);
    flags.zero();
    inputs.reset();
    for (const machine of machines) machine.reset(clock.cycles);
    sequencer.reset();
    outputs.reset();
    announce();
  }
  device.onReset(() => {
    sequencer.interruptAll();
    reset();
  });
  reset();

  return { device, clock, memory, machines };
}
