/** The locals of a compiled region. The first two are its parameters. */
export enum Local {
  /** Which block to go to, on the way into the region or into the middle of a loop. */
  Destination,
  Budget,
  Exit,
  /** The last result, for N and Z. */
  Result,
  /** The last addition or subtraction, for C and V. */
  Left,
  Right,
  Sum,
  /** What C is worked out from, after a shift or an addition with carry. */
  Carry,
  Address,
  Value,
  /** Where a computed branch goes. */
  Target,
  /** r0. The other registers follow. */
  Registers,
}

export const PARAMETERS = 2;
export const LOCALS = Local.Registers + 16 - PARAMETERS;
