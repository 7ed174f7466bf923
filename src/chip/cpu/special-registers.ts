import { SPECIAL_REGISTERS } from '../../isa/thumb.ts';
import { CONTROL, CONTROL_UNPRIVILEGED, CONTROL_USE_PSP, type CoreState, IPSR, PRIMASK, THUMB_BIT } from './state.ts';
import type { SpecialRegister } from './types.ts';

const { xpsr: XPSR, msp: MSP, psp: PSP, primask: PRIMASK_NUMBER, control: CONTROL_NUMBER } = SPECIAL_REGISTERS;
/** Numbers below this are views of xPSR: bit 0 brings in IPSR, and bit 2 leaves out the flags. */
const PSR_VIEWS = 8;

/** MRS. The Thumb bit always reads as 0. */
export function readSpecial(state: CoreState, number: number, privileged: boolean): number {
  const { words } = state;
  if (number < PSR_VIEWS) return (number & 1 ? words[IPSR] : 0) | (number & 4 ? 0 : state.apsr);
  if (number === MSP || number === PSP) return privileged ? words[state.stackWord(number === PSP)] : 0;
  if (number === PRIMASK_NUMBER) return privileged ? words[PRIMASK] : 0;
  return number === CONTROL_NUMBER ? words[CONTROL] : 0;
}

/** MSR. Unprivileged code can write only the flags, and a handler always runs on the main stack. */
export function writeSpecial(state: CoreState, number: number, value: number, privileged: boolean): void {
  const { words } = state;
  if (number <= XPSR) state.apsr = value;
  if (!privileged) return;
  if (number === MSP || number === PSP) words[state.stackWord(number === PSP)] = value & ~3;
  else if (number === PRIMASK_NUMBER) words[PRIMASK] = value & 1;
  else if (number === CONTROL_NUMBER) {
    words[CONTROL] = (words[CONTROL] & CONTROL_USE_PSP) | (value & CONTROL_UNPRIVILEGED);
    if (words[IPSR] === 0) state.selectStack((value & CONTROL_USE_PSP) !== 0);
  }
}

/** As a debug probe sees it: whatever the privilege, and with the Thumb bit. */
export function inspectSpecial(state: CoreState, name: SpecialRegister): number {
  return (name === 'xpsr' ? state.xpsr : readSpecial(state, SPECIAL_REGISTERS[name], true)) >>> 0;
}

export function alterSpecial(state: CoreState, name: SpecialRegister, value: number): void {
  writeSpecial(state, SPECIAL_REGISTERS[name], value | 0, true);
  if (name === 'xpsr') state.words[THUMB_BIT] = (value >> 24) & 1;
}
