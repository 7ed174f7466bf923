import { hexDigits } from '../../formats/memory-layout.ts';
import type { Warning } from '../../sim/warning.ts';
import { ROM_BYTES, SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../bus-types.ts';
import { IRQ_NAMES } from '../interrupts.ts';
import type { Fault } from './fault.ts';
import { FIRST_IRQ, HARD_FAULT, NMI, PENDSV, SVCALL, SYSTICK } from './nvic.ts';

/** What was true of the core when it faulted. */
export interface FaultScene {
  readonly core: number;
  readonly pc: number;
  readonly sp: number;
  /** The exception being handled, or 0. */
  readonly exception: number;
  /** That exception's word in the vector table. */
  readonly vector: number;
}

type Account = Pick<Warning, 'id' | 'fix' | 'register'> & { readonly cause: string };

const SYSTEM_NAMES: Record<number, string> = {
  [NMI]: 'NMI',
  [HARD_FAULT]: 'HardFault',
  [SVCALL]: 'SVCall',
  [PENDSV]: 'PendSV',
  [SYSTICK]: 'SysTick',
};
const VERBS = { read: 'read from', write: 'wrote to', fetch: 'tried to run code at' };
/** An access this close to sp is taken to be the stack's. */
const FRAME_REACH = 1024;
const STACK_FIX = 'Look for recursion that never ends, and make large local arrays static or global.';
const JUMP_FIX = 'Look for a bad function pointer, or a local array that overflowed onto the return address.';

const hex = (value: number): string => `0x${hexDigits(value >>> 0)}`;

/** Empty for a number that the processor does not use. */
export function exceptionName(exception: number): string {
  if (exception < FIRST_IRQ) return SYSTEM_NAMES[exception] ?? '';
  return IRQ_NAMES[exception - FIRST_IRQ] ?? `IRQ ${exception - FIRST_IRQ}`;
}

function hardFault(cause: string, fix: string, register?: string): Account {
  return { id: 'hard-fault', cause, fix, ...(register && { register }) };
}

function accountForAccess(fault: Extract<Fault, { access: string }>, { sp }: FaultScene): Account {
  const { cause, access, address, size } = fault;
  const deed = `${VERBS[access]} ${hex(address)}`;
  const onStack = access !== 'fetch' && Math.abs(address - sp) <= FRAME_REACH;
  if (cause === 'unaligned') {
    return {
      id: 'unaligned-access',
      cause: `${access === 'read' ? 'read' : 'wrote'} ${size} bytes at ${hex(address)}, which is not a multiple of ${size}`,
      fix: 'This processor has no unaligned access. Copy the bytes with memcpy instead of casting the pointer.',
    };
  }
  if (cause === 'unprivileged') {
    return hardFault(
      `${deed} from unprivileged code`,
      'Use the processor’s own registers from a handler, by way of SVC.',
    );
  }
  if (cause === 'protected') {
    const fix = onStack
      ? `The stack may have reached its guard. ${STACK_FIX}`
      : 'Check the address, and the region’s permissions.';
    return hardFault(`${deed}, which the MPU forbids`, fix, 'PPB.MPU_RASR');
  }
  if (onStack && address < SRAM_BASE && address >= SRAM_BASE - SRAM_BYTES) {
    return { id: 'stack-overflow', cause: `used up all of SRAM for its stack, and ${deed}`, fix: STACK_FIX };
  }
  if (address >>> 26 === XIP_BASE >>> 26) {
    return hardFault(
      `${deed}, in flash that cannot be used that way now`,
      'Run from SRAM while XIP is off, and change flash with flash_range_program.',
    );
  }
  if (access === 'fetch') return hardFault(`${deed}, where there can be no code`, JUMP_FIX);
  if (onStack)
    return hardFault(
      `${deed}, as its stack pointer is outside SRAM`,
      'Check the stack pointer’s first value, and that each push has its pop.',
    );
  return hardFault(
    `${deed}, where there is no memory or register`,
    'Look for a pointer that was never set, or an index out of range.',
  );
}

function accountForJump({ pc, exception, vector }: FaultScene): Account {
  if (exception !== 0 && pc === vector) {
    const name = exceptionName(exception);
    return pc === 0
      ? hardFault(
          `took ${name}, which has no handler in the vector table`,
          'Install the handler before enabling the interrupt.',
          'PPB.VTOR',
        )
      : hardFault(
          `took ${name}, whose vector ${hex(pc)} is even`,
          'A vector is the handler’s address plus 1. In assembly, mark the handler with .thumb_func.',
          'PPB.VTOR',
        );
  }
  if (pc === 0) return hardFault('called a null function pointer, or returned to address 0', JUMP_FIX);
  return hardFault(
    `jumped to ${hex(pc)} without bit 0 set, which a pointer to Thumb code needs`,
    `${JUMP_FIX} In assembly, mark functions with .thumb_func.`,
  );
}

function accountFor(fault: Fault, scene: FaultScene): Account {
  switch (fault.cause) {
    case 'undefined': {
      const encoding = `0x${hexDigits(fault.encoding, fault.encoding > 0xffff ? 8 : 4)}`;
      if (fault.encoding >>> 8 === 0xde && scene.pc >= ROM_BYTES) {
        return hardFault(
          `ran the trap instruction ${encoding} at ${hex(scene.pc)}`,
          'The compiler puts one where it can prove undefined behaviour, such as the use of a null pointer.',
        );
      }
      return hardFault(
        `met ${encoding} at ${hex(scene.pc)}, which is no Cortex-M0+ instruction`,
        `${JUMP_FIX} Or the program was built for another processor.`,
      );
    }
    case 'bad-return':
      return hardFault(
        `left a handler with ${hex(fault.value)} in lr, which does not fit the frame on the stack`,
        'A handler must keep lr and the stack as it found them.',
      );
    case 'svc-blocked':
      return hardFault(
        'ran SVC while that exception could not be taken',
        'Do not use SVC with interrupts disabled, or in a handler that is as urgent.',
        'PPB.SHPR2',
      );
    case 'not-thumb':
      return accountForJump(scene);
    default:
      return accountForAccess(fault, scene);
  }
}

export function explainFault(fault: Fault, scene: FaultScene): Warning {
  const { cause, ...rest } = accountFor(fault, scene);
  return { ...rest, message: `HardFault: core ${scene.core} ${cause}.` };
}

export function explainLockup(fault: Fault, scene: FaultScene): Warning {
  const { cause, ...rest } = accountFor(fault, scene);
  const nested = scene.exception === HARD_FAULT || scene.exception === NMI;
  const when = nested ? `While handling ${exceptionName(scene.exception)}` : 'On its way into the HardFault handler';
  return { ...rest, id: 'lockup', message: `Core ${scene.core} has locked up. ${when}, it ${cause}.` };
}

export function explainOverflow(core: number, limit: number): Warning {
  return {
    id: 'stack-overflow',
    message: `Core ${core}’s stack grew past its limit at ${hex(limit)}, into memory that holds other things.`,
    fix: STACK_FIX,
  };
}
