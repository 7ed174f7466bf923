import { bit, block, field, flags, perCore, register, repeat, RO, RW, word } from '../declare.ts';

const SYSTICK = {
  SYST_CSR: register(
    0xe010,
    'Controls SysTick, the core’s own 24-bit countdown timer.',
    {
      ...flags(RW, {
        ENABLE: 'Runs the counter.',
        TICKINT: 'Takes the SysTick exception each time the count reaches 0.',
        CLKSOURCE: '1 counts core cycles, and 0 counts the watchdog’s microsecond tick.',
      }),
      COUNTFLAG: bit(16, RO, 'The count has reached 0 since the last read. Reading clears it.'),
    },
    { readChanges: true },
  ),
  SYST_RVR: word(0xe014, RW, 'Where SysTick restarts after 0. For a period of N counts, write N - 1.', {
    field: 'RELOAD',
    width: 24,
  }),
  SYST_CVR: word(0xe018, RW, 'SysTick’s count now. Any write zeroes it and clears COUNTFLAG.', {
    field: 'CURRENT',
    width: 24,
  }),
  SYST_CALIB: register(0xe01c, 'What the chip’s maker says about SysTick’s clock.', {
    TENMS: field(23, 0, RO, 'The reload value that gives 10 ms, or 0 if unknown.'),
    SKEW: bit(30, RO, '1 if TENMS is only approximate.'),
    NOREF: bit(31, RO, '1 if SysTick can count only core cycles.'),
  }),
};

const NVIC = {
  NVIC_ISER: word(0xe100, RW, 'Write 1 to bit n to enable interrupt n. Reads show which are enabled.', {
    field: 'SETENA',
  }),
  NVIC_ICER: word(0xe180, RW, 'Write 1 to bit n to disable interrupt n. Reads show which are enabled.', {
    field: 'CLRENA',
  }),
  NVIC_ISPR: word(0xe200, RW, 'Write 1 to bit n to make interrupt n pending. Reads show which are pending.', {
    field: 'SETPEND',
  }),
  NVIC_ICPR: word(0xe280, RW, 'Write 1 to bit n to forget a pending interrupt n. Reads show which are pending.', {
    field: 'CLRPEND',
  }),
  ...repeat(8, (n) => ({
    [`NVIC_IPR${n}`]: register(
      0xe400 + 4 * n,
      `The priorities of interrupts ${4 * n} to ${4 * n + 3}.`,
      repeat(4, (k) => ({
        [`IP_${4 * n + k}`]: field(
          8 * k + 7,
          8 * k + 6,
          RW,
          `The priority of interrupt ${4 * n + k}. 0 is the most urgent.`,
        ),
      })),
    ),
  })),
};

const SYSTEM_CONTROL = {
  CPUID: register(
    0xed00,
    'Says what kind of processor this is.',
    {
      REVISION: field(3, 0, RO, 'The minor revision.'),
      PARTNO: field(15, 4, RO, '0xC60 means Cortex-M0+.'),
      ARCHITECTURE: field(19, 16, RO, '0xC means ARMv6-M.'),
      VARIANT: field(23, 20, RO, 'The major revision.'),
      IMPLEMENTER: field(31, 24, RO, '0x41 means Arm.'),
    },
    { reset: 0x410cc601 },
  ),
  ICSR: register(0xed04, 'Shows which exception is running or waiting, and raises the system ones.', {
    VECTACTIVE: field(8, 0, RO, 'The exception being handled, or 0 in the main program.'),
    VECTPENDING: field(20, 12, RO, 'The most urgent waiting exception, or 0 for none.'),
    ISRPENDING: bit(22, RO, 'A peripheral interrupt is waiting.'),
    ISRPREEMPT: bit(23, RO, 'For debuggers: an exception will be taken as soon as the core resumes.'),
    PENDSTCLR: bit(25, RW, 'Write 1 to cancel a waiting SysTick exception.'),
    PENDSTSET: bit(26, RW, 'Write 1 to raise SysTick. Reads 1 while it waits.'),
    PENDSVCLR: bit(27, RW, 'Write 1 to cancel a waiting PendSV exception.'),
    PENDSVSET: bit(28, RW, 'Write 1 to raise PendSV, as a task switch does. Reads 1 while it waits.'),
    NMIPENDSET: bit(31, RW, 'Write 1 to raise the non-maskable interrupt.'),
  }),
  VTOR: word(0xed08, RW, 'The address of the vector table, a multiple of 256.', { field: 'TBLOFF', lsb: 8 }),
  AIRCR: register(0xed0c, 'Asks for a reset. A write counts only with the key.', {
    VECTCLRACTIVE: bit(1, RW, 'For debuggers: makes a halted core forget the exceptions it is in.'),
    SYSRESETREQ: bit(2, RW, 'Write 1 to reset this core.'),
    ENDIANESS: bit(15, RO, 'Always 0: the low byte of a word comes first.'),
    VECTKEY: field(31, 16, RW, 'The key: write 0x05FA here.'),
  }),
  SCR: register(0xed10, 'How the core sleeps and wakes.', {
    SLEEPONEXIT: bit(1, RW, 'After a handler, sleep instead of going back to the main program.'),
    SLEEPDEEP: bit(2, RW, 'Lets the chip stop clocks while this core sleeps.'),
    SEVONPEND: bit(4, RW, 'Any newly pending interrupt ends a WFE, even a disabled one.'),
  }),
  CCR: register(0xed14, 'Two alignment rules, both fixed on this core.', {
    UNALIGN_TRP: bit(3, RO, 'An unaligned access causes a HardFault.'),
    STKALIGN: bit(9, RO, 'Taking an exception aligns the stack to 8 bytes.'),
  }),
  SHPR2: register(0xed1c, 'The priority of the SVC exception.', {
    PRI_11: field(31, 30, RW, 'SVC’s priority. 0 is the most urgent.'),
  }),
  SHPR3: register(0xed20, 'The priorities of PendSV and SysTick.', {
    PRI_14: field(23, 22, RW, 'PendSV’s priority. 0 is the most urgent.'),
    PRI_15: field(31, 30, RW, 'SysTick’s priority. 0 is the most urgent.'),
  }),
  SHCSR: register(0xed24, 'For debuggers: the state of the SVC exception.', {
    SVCALLPENDED: bit(15, RW, 'An SVC exception is waiting.'),
  }),
};

const MPU = {
  MPU_TYPE: register(
    0xed90,
    'What the memory protection unit offers.',
    {
      SEPARATE: bit(0, RO, 'Always 0: code and data share their regions.'),
      DREGION: field(15, 8, RO, 'How many regions there are.'),
      IREGION: field(23, 16, RO, 'Always 0: no regions are for code alone.'),
    },
    { reset: 0x800 },
  ),
  MPU_CTRL: register(
    0xed94,
    'Turns memory protection on.',
    flags(RW, {
      ENABLE: 'Checks every access against the regions.',
      HFNMIENA: 'Keeps checking inside the HardFault and NMI handlers.',
      PRIVDEFENA: 'Lets privileged code use addresses that no region covers.',
    }),
  ),
  MPU_RNR: word(0xed98, RW, 'The region that MPU_RBAR and MPU_RASR show.', { field: 'REGION', width: 4 }),
  MPU_RBAR: register(0xed9c, 'Where the selected region starts.', {
    REGION: field(3, 0, RW, 'Reads as the selected region. Written with VALID, it selects another.'),
    VALID: bit(4, RW, 'Write 1 to select REGION in the same write.'),
    ADDR: field(31, 8, RW, 'The start address, a multiple of the region’s size.'),
  }),
  MPU_RASR: register(0xeda0, 'The selected region’s size and permissions.', {
    ENABLE: bit(0, RW, 'Puts the region to use.'),
    SIZE: field(5, 1, RW, 'The region has 2 to the power SIZE + 1 bytes. 7 is the least.'),
    SRD: field(15, 8, RW, 'Each 1 leaves one eighth of the region out.'),
    ATTRS: field(31, 16, RW, 'Register bit 28 forbids running code, and bits 26:24 say who may read and write.'),
  }),
};

export const PPB = block(
  'Each core’s private registers: SysTick, the interrupt controller, system control and memory protection.',
  perCore({ ...SYSTICK, ...NVIC, ...SYSTEM_CONTROL, ...MPU }),
);
