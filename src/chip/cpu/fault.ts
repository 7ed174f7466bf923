export type AccessKind = 'read' | 'write' | 'fetch';

/** Why a core takes a HardFault. */
export type Fault =
  | {
      readonly cause: 'unaligned' | 'bus' | 'protected' | 'unprivileged';
      readonly access: AccessKind;
      readonly address: number;
      readonly size: number;
    }
  | { readonly cause: 'undefined'; readonly encoding: number }
  | { readonly cause: 'bad-return'; readonly value: number }
  | { readonly cause: 'not-thumb' | 'svc-blocked' };
