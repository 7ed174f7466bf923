import {
  bit,
  block,
  field,
  interruptControls,
  rawInterrupts,
  register,
  repeat,
  RO,
  RW,
  SC,
  W1C,
  WO,
  word,
} from '../declare.ts';
import type { FieldSpec, Registers } from '../declare.ts';
import type { Access } from '../types.ts';

const EVENTS = {
  ...repeat(4, (n) => ({ [`SM${n}_RXNEMPTY`]: `state machine ${n}’s RX FIFO holds data` })),
  ...repeat(4, (n) => ({ [`SM${n}_TXNFULL`]: `state machine ${n}’s TX FIFO has room` })),
  ...repeat(4, (n) => ({ [`SM${n}`]: `IRQ flag ${n} is up` })),
};

/** Four bits, one for each state machine. */
const perMachine = (lsb: number, access: Access, description: string): FieldSpec =>
  field(lsb + 3, lsb, access, description);

function stateMachine(n: number): Registers {
  const base = 0xc8 + 0x18 * n;
  return {
    [`TXF${n}`]: word(
      0x10 + 4 * n,
      WO,
      `Write to queue a word for state machine ${n}. It is lost if the FIFO is full.`,
    ),
    [`RXF${n}`]: word(0x20 + 4 * n, RO, `Read to take the oldest word from state machine ${n}.`, { readChanges: true }),
    [`SM${n}_CLKDIV`]: register(
      base,
      `State machine ${n} takes one step in this many system cycles.`,
      {
        FRAC: field(15, 8, RW, 'The fraction, in 256ths.'),
        INT: field(31, 16, RW, 'The whole part. 0 means 65536.'),
      },
      { reset: 0x10000 },
    ),
    [`SM${n}_EXECCTRL`]: register(
      base + 0x4,
      `How state machine ${n} runs its program.`,
      {
        STATUS_N: field(3, 0, RW, '`mov x, status` gives all ones while the FIFO holds fewer words than this.'),
        STATUS_SEL: bit(4, RW, 'Which FIFO `mov x, status` looks at.', { TXLEVEL: 0, RXLEVEL: 1 }),
        WRAP_BOTTOM: field(11, 7, RW, 'Where the program goes on after WRAP_TOP: its `.wrap_target`.'),
        WRAP_TOP: field(16, 12, RW, 'The last instruction of the loop: its `.wrap`.'),
        OUT_STICKY: bit(17, RW, 'Repeats the last `out` or `set` to the pins on every step.'),
        INLINE_OUT_EN: bit(18, RW, 'Lets one bit of each `out` decide whether the pins are written.'),
        OUT_EN_SEL: field(23, 19, RW, 'Which bit INLINE_OUT_EN uses.'),
        JMP_PIN: field(28, 24, RW, 'The GPIO that `jmp pin` tests.'),
        SIDE_PINDIR: bit(29, RW, 'Side-set changes pin directions in place of levels.'),
        SIDE_EN: bit(30, RW, 'Makes side-set optional, at the cost of its top bit.'),
        EXEC_STALLED: bit(31, RO, 'An instruction written to INSTR is still waiting.'),
      },
      { reset: 0x1f000 },
    ),
    [`SM${n}_SHIFTCTRL`]: register(
      base + 0x8,
      `How state machine ${n}’s shift registers meet its FIFOs.`,
      {
        AUTOPUSH: bit(16, RW, 'Pushes by itself once PUSH_THRESH bits have been shifted in.'),
        AUTOPULL: bit(17, RW, 'Pulls by itself once PULL_THRESH bits have been shifted out.'),
        IN_SHIFTDIR: bit(18, RW, '1 shifts right, so new bits enter at the top.'),
        OUT_SHIFTDIR: bit(19, RW, '1 shifts right, so the lowest bit leaves first.'),
        PUSH_THRESH: field(24, 20, RW, 'How many bits make the input register full. 0 means 32.'),
        PULL_THRESH: field(29, 25, RW, 'How many bits make the output register empty. 0 means 32.'),
        FJOIN_TX: bit(30, RW, 'Gives all 8 FIFO places to TX. A change empties both FIFOs.'),
        FJOIN_RX: bit(31, RW, 'Gives all 8 FIFO places to RX. A change empties both FIFOs.'),
      },
      { reset: 0xc0000 },
    ),
    [`SM${n}_ADDR`]: word(base + 0xc, RO, `State machine ${n}’s program counter.`, { width: 5 }),
    [`SM${n}_INSTR`]: word(
      base + 0x10,
      RW,
      `The instruction that state machine ${n} is at. Write one to have it run at once.`,
      { width: 16 },
    ),
    [`SM${n}_PINCTRL`]: register(
      base + 0x14,
      `Which pins state machine ${n}’s instructions use.`,
      {
        OUT_BASE: field(4, 0, RW, 'The first GPIO for `out`.'),
        SET_BASE: field(9, 5, RW, 'The first GPIO for `set`.'),
        SIDESET_BASE: field(14, 10, RW, 'The first GPIO for side-set.'),
        IN_BASE: field(19, 15, RW, 'The first GPIO for `in` and `wait pin`.'),
        OUT_COUNT: field(25, 20, RW, 'How many pins `out` writes, up to 32.'),
        SET_COUNT: field(28, 26, RW, 'How many pins `set` writes, up to 5.'),
        SIDESET_COUNT: field(31, 29, RW, 'How many of the 5 delay bits go to side-set, its enable bit included.'),
      },
      { reset: 0x14000000 },
    ),
  };
}

export const PIO = block('Programmable I/O: four small state machines that work pins with exact timing.', {
  CTRL: register(0x0, 'Starts, stops and restarts state machines. Each field has a bit for each.', {
    SM_ENABLE: perMachine(0, RW, 'Which state machines run.'),
    SM_RESTART: perMachine(4, SC, 'Write 1 to clear a machine’s shift counts, input register, delay and stall.'),
    CLKDIV_RESTART: perMachine(8, SC, 'Write 1 to restart a machine’s divider, to bring several into step.'),
  }),
  FSTAT: register(
    0x4,
    'Which FIFOs are full or empty. Each field has a bit for each state machine.',
    {
      RXFULL: perMachine(0, RO, 'The RX FIFO is full.'),
      RXEMPTY: perMachine(8, RO, 'The RX FIFO is empty.'),
      TXFULL: perMachine(16, RO, 'The TX FIFO is full.'),
      TXEMPTY: perMachine(24, RO, 'The TX FIFO is empty.'),
    },
    { reset: 0xf000f00 },
  ),
  FDEBUG: register(0x8, 'Remembers FIFO trouble, a bit for each state machine. Write 1 to clear one.', {
    RXSTALL: perMachine(0, W1C, 'The machine pushed to a full RX FIFO.'),
    RXUNDER: perMachine(8, W1C, 'The program read an empty RX FIFO.'),
    TXOVER: perMachine(16, W1C, 'The program wrote to a full TX FIFO.'),
    TXSTALL: perMachine(24, W1C, 'The machine had to wait at an empty TX FIFO.'),
  }),
  FLEVEL: register(
    0xc,
    'How many words each FIFO holds.',
    repeat(4, (n) => ({
      [`TX${n}`]: field(8 * n + 3, 8 * n, RO, `Words in state machine ${n}’s TX FIFO.`),
      [`RX${n}`]: field(8 * n + 7, 8 * n + 4, RO, `Words in state machine ${n}’s RX FIFO.`),
    })),
  ),
  IRQ: word(0x30, W1C, 'Eight flags that state machines raise and wait on. Write 1 to lower one.', { width: 8 }),
  IRQ_FORCE: word(0x34, WO, 'Write 1 to raise one of the flags in IRQ.', { width: 8 }),
  INPUT_SYNC_BYPASS: word(0x38, RW, 'Bit n reads GPn two cycles sooner, without its synchroniser.'),
  DBG_PADOUT: word(0x3c, RO, 'The levels that this block wants on the pins.'),
  DBG_PADOE: word(0x40, RO, 'The pins that this block wants to drive.'),
  DBG_CFGINFO: register(0x44, 'The block’s sizes.', {
    FIFO_DEPTH: field(5, 0, RO, 'Words in each FIFO.'),
    SM_COUNT: field(11, 8, RO, 'How many state machines there are.'),
    IMEM_SIZE: field(21, 16, RO, 'How many instructions fit.'),
  }),
  ...repeat(32, (n) => ({
    [`INSTR_MEM${n}`]: word(
      0x48 + 4 * n,
      WO,
      `Write the instruction for address ${n} here. All four machines share it.`,
      { width: 16 },
    ),
  })),
  ...repeat(4, stateMachine),
  ...rawInterrupts(0x128, RO, EVENTS),
  ...repeat(2, (n) => interruptControls(0x12c + 12 * n, EVENTS, { prefix: `IRQ${n}_`, line: `interrupt line ${n}` })),
});
