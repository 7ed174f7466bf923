/** The Pico SDK's names for the structures, and how it groups repeated registers into arrays. */
import { baseMacro } from './numbers.ts';
import { busEvents, clockNumbers, flashPinFunctions, pinFunctions, resetNumbers } from './struct-enums.ts';
import type { Layout, StructsFile } from './structs.ts';

type Shape = Omit<Layout, 'type'>;

/** A block that the chip has one of, as `name_hw` of type `name_hw_t`. */
function single(block: string, shape: Shape = {}, inner: readonly Layout[] = []): StructsFile {
  const name = block.toLowerCase();
  const layouts = [...inner, { type: `${name}_hw_t`, ...shape }];
  return { name, block, layouts, pointers: { [`${name}_hw`]: baseMacro(block) } };
}

/** A block that the chip has two of. */
function pair(kind: string, shape: Shape, inner: readonly Layout[] = [], suffixes = ['0', '1']): StructsFile {
  const blocks = suffixes.map((suffix) => kind + suffix);
  const pointers = Object.fromEntries(blocks.map((block) => [`${block.toLowerCase()}_hw`, baseMacro(block)]));
  return { ...single(kind, shape, inner), block: blocks[0], pointers };
}

/** One part of the processor's private registers. */
function processorPart(name: string, span: [string, string], shape: Shape, type = `${name}_hw_t`): StructsFile {
  const pointers = { [`${name}_hw`]: `PPB_BASE + M0PLUS_${span[0]}_OFFSET` };
  return { name, block: 'PPB', layouts: [{ type, span, ...shape }], pointers };
}

/** The registers from `first` to `last`, named without what `strip` matches. */
function group(type: string, first: string, last: string, strip: RegExp, members: Layout['members'] = {}): Layout {
  return { type, span: [first, last], strip, members };
}

const listeners = (type: string, suffix: string): Shape => ({
  members: Object.fromEntries(
    ['PROC0', 'PROC1', 'DORMANT_WAKE'].map((name) => [
      `${name}_INTE${suffix}`,
      `${type} ${name.toLowerCase()}_irq_ctrl`,
    ]),
  ),
  overlays: { [`PROC0_INTE${suffix}`]: `${type} irq_ctrl[3]` },
});

function pinBank(block: string, firstPin: string, pins: number, suffix: string): StructsFile {
  const [pinType, irqType] = [`${block.toLowerCase()}_status_ctrl_hw_t`, `${block.toLowerCase()}_irq_ctrl_hw_t`];
  const perEightPins = suffix && `[${Math.ceil(pins / 8)}]`;
  const words = (prefix: string, names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [prefix + name + suffix, name.toLowerCase() + perEightPins]));
  const { members, overlays } = listeners(irqType, suffix);
  const own = { [`${firstPin}_STATUS`]: `${pinType} io[${pins}]`, ...words('', ['INTR']) };
  return single(block, { members: { ...own, ...members }, overlays }, [
    group(pinType, `${firstPin}_STATUS`, `${firstPin}_CTRL`, /^.*_/),
    group(irqType, `PROC0_INTE${suffix}`, `PROC0_INTS${suffix && 3}`, /^$/, words('PROC0_', ['INTE', 'INTF', 'INTS'])),
  ]);
}

const CLOCKS = single(
  'CLOCKS',
  {
    members: {
      CLK_GPOUT0_CTRL: 'clock_hw_t clk[10]',
      CLK_SYS_RESUS_CTRL: 'clock_resus_hw_t resus',
      FC0_REF_KHZ: 'fc_hw_t fc0',
    },
    overlays: { WAKE_EN0: 'wake_en[2]', SLEEP_EN0: 'sleep_en[2]', ENABLED0: 'enabled[2]' },
  },
  [
    group('clock_hw_t', 'CLK_GPOUT0_CTRL', 'CLK_GPOUT0_SELECTED', /^.*_/),
    group('clock_resus_hw_t', 'CLK_SYS_RESUS_CTRL', 'CLK_SYS_RESUS_STATUS', /^.*_/),
    group('fc_hw_t', 'FC0_REF_KHZ', 'FC0_RESULT', /^FC0_/),
  ],
);

const DMA = single(
  'DMA',
  {
    span: ['CH0_READ_ADDR', 'CHAN_ABORT'],
    members: {
      CH0_READ_ADDR: 'dma_channel_hw_t ch[12]',
      TIMER0: 'timer[4]',
      MULTI_CHAN_TRIGGER: 'multi_channel_trigger',
      CHAN_ABORT: 'abort',
    },
    overlays: { INTR: 'dma_irq_ctrl_hw_t irq_ctrl[2]' },
  },
  [
    group('dma_channel_hw_t', 'CH0_READ_ADDR', 'CH0_AL3_READ_ADDR_TRIG', /^CH0_/, {
      CH0_TRANS_COUNT: 'transfer_count',
      CH0_AL1_TRANS_COUNT_TRIG: 'al1_transfer_count_trig',
      CH0_AL2_TRANS_COUNT: 'al2_transfer_count',
      CH0_AL3_TRANS_COUNT: 'al3_transfer_count',
    }),
    group('dma_irq_ctrl_hw_t', 'INTR', 'INTS0', /0$/),
  ],
);

const DMA_DEBUG: StructsFile = {
  name: 'dma_debug',
  block: 'DMA',
  layouts: [
    { ...group('dma_debug_channel_hw_t', 'CH0_DBG_CTDREQ', 'CH0_DBG_TCR', /^CH0_/), stride: 0x40 },
    group('dma_debug_hw_t', 'CH0_DBG_CTDREQ', 'CH11_DBG_TCR', /^$/, {
      CH0_DBG_CTDREQ: 'dma_debug_channel_hw_t ch[12]',
    }),
  ],
  pointers: { dma_debug_hw: 'DMA_BASE + DMA_CH0_DBG_CTDREQ_OFFSET' },
};

const INTERP: StructsFile = {
  name: 'interp',
  block: 'SIO',
  layouts: [
    group('interp_hw_t', 'INTERP0_ACCUM0', 'INTERP0_BASE_1AND0', /^$/, {
      INTERP0_ACCUM0: 'accum[2]',
      INTERP0_BASE0: 'base[3]',
      INTERP0_POP_LANE0: 'pop[3]',
      INTERP0_PEEK_LANE0: 'peek[3]',
      INTERP0_CTRL_LANE0: 'ctrl[2]',
      INTERP0_ACCUM0_ADD: 'add_raw[2]',
      INTERP0_BASE_1AND0: 'base01',
    }),
  ],
  pointers: {
    interp_hw_array: 'SIO_BASE + SIO_INTERP0_ACCUM0_OFFSET',
    interp0_hw: 'SIO_BASE + SIO_INTERP0_ACCUM0_OFFSET',
    interp1_hw: 'SIO_BASE + SIO_INTERP1_ACCUM0_OFFSET',
  },
};

const SIO = single('SIO', {
  members: {
    ...Object.fromEntries(
      ['GPIO', 'GPIO_HI'].flatMap((bank) => [
        [`${bank}_OUT_SET`, `${bank.toLowerCase()}_set`],
        [`${bank}_OUT_CLR`, `${bank.toLowerCase()}_clr`],
        [`${bank}_OUT_XOR`, `${bank.toLowerCase()}_togl`],
        [`${bank}_OE_XOR`, `${bank.toLowerCase()}_oe_togl`],
      ]),
    ),
    INTERP0_ACCUM0: 'interp_hw_t interp[2]',
    SPINLOCK0: 'io_rw_32 spinlock[32]',
  },
});

const PIO = pair(
  'PIO',
  {
    members: {
      TXF0: 'txf[4]',
      RXF0: 'rxf[4]',
      INSTR_MEM0: 'instr_mem[32]',
      SM0_CLKDIV: 'pio_sm_hw_t sm[4]',
      IRQ0_INTE: 'inte0',
      IRQ0_INTF: 'intf0',
      IRQ0_INTS: 'ints0',
      IRQ1_INTE: 'inte1',
      IRQ1_INTF: 'intf1',
      IRQ1_INTS: 'ints1',
    },
    overlays: { IRQ0_INTE: 'pio_irq_ctrl_hw_t irq_ctrl[2]' },
  },
  [
    group('pio_sm_hw_t', 'SM0_CLKDIV', 'SM0_PINCTRL', /^SM0_/),
    group('pio_irq_ctrl_hw_t', 'IRQ0_INTE', 'IRQ0_INTS', /^IRQ0_/),
  ],
);

const USB = single('USB', {
  strip: /^USB_?/,
  members: {
    ADDR_ENDP: 'dev_addr_ctrl',
    ADDR_ENDP1: 'int_ep_addr_ctrl[15]',
    BUFF_STATUS: 'buf_status',
    BUFF_CPU_SHOULD_HANDLE: 'buf_cpu_should_handle',
    EP_ABORT: 'abort',
    EP_ABORT_DONE: 'abort_done',
    EP_STATUS_STALL_NAK: 'ep_nak_stall_status',
  },
});

/** In an order that declares each structure before another holds it. */
export const STRUCTS_FILES: readonly StructsFile[] = [
  ...['ADC', 'PSM', 'ROSC', 'RTC', 'SSI', 'SYSCFG', 'SYSINFO', 'TBMAN', 'VREG_AND_CHIP_RESET', 'XOSC'].map((block) =>
    single(block),
  ),
  {
    ...single('BUSCTRL', { strip: /^BUS_/, members: { PERFCTR0: 'bus_ctrl_perf_hw_t counter[4]' } }, [
      group('bus_ctrl_perf_hw_t', 'PERFCTR0', 'PERFSEL0', /^$/, { PERFCTR0: 'value', PERFSEL0: 'sel' }),
    ]),
    preamble: busEvents,
  },
  { ...CLOCKS, preamble: clockNumbers },
  DMA,
  DMA_DEBUG,
  pair('I2C', { strip: /^IC_/ }),
  INTERP,
  { ...pinBank('IO_BANK0', 'GPIO0', 30, '0'), preamble: pinFunctions },
  { ...pinBank('IO_QSPI', 'GPIO_QSPI_SCLK', 6, ''), preamble: flashPinFunctions },
  single('PADS_BANK0', { span: ['VOLTAGE_SELECT', 'GPIO29'], members: { GPIO0: 'io[30]' } }),
  single('PADS_QSPI', { members: { GPIO_QSPI_SCLK: 'io[6]' } }),
  PIO,
  pair('PLL', {}, [], ['_SYS', '_USB']),
  single(
    'PWM',
    { members: { CH0_CSR: 'pwm_slice_hw_t slice[8]' }, overlays: { INTE: 'pwm_irq_ctrl_hw_t irq_ctrl[1]' } },
    [group('pwm_slice_hw_t', 'CH0_CSR', 'CH0_TOP', /^CH0_/), group('pwm_irq_ctrl_hw_t', 'INTE', 'INTS', /^$/)],
  ),
  { ...single('RESETS'), preamble: resetNumbers },
  { ...SIO, includes: ['hardware/structs/interp.h'] },
  pair('SPI', { strip: /^SSP/, span: ['SSPCR0', 'SSPDMACR'] }),
  single('TIMER', { members: { ALARM0: 'alarm[4]' } }),
  pair('UART', { strip: /^UART/, span: ['UARTDR', 'UARTDMACR'] }),
  { ...USB, includes: ['hardware/structs/usb_dpram.h'] },
  single('WATCHDOG', { members: { SCRATCH0: 'scratch[8]' } }),
  { ...single('XIP_CTRL'), name: 'xip' },
  {
    name: 'm0plus',
    block: 'PPB',
    layouts: [{ type: 'm0plus_hw_t', members: { NVIC_IPR0: 'nvic_ipr[8]', SHPR2: 'shpr[2]' } }],
    pointers: { ppb_hw: 'PPB_BASE' },
  },
  processorPart('mpu', ['MPU_TYPE', 'MPU_RASR'], { strip: /^MPU_/ }),
  processorPart('nvic', ['NVIC_ISER', 'NVIC_IPR7'], { strip: /^NVIC_/, members: { NVIC_IPR0: 'ipr[8]' } }),
  processorPart('scb', ['CPUID', 'SCR'], {}, 'armv6m_scb_hw_t'),
  processorPart('systick', ['SYST_CSR', 'SYST_CALIB'], { strip: /^SYST_/ }),
];

/** Headers under the names of older SDKs: the header that each stands for, and the older names it defines. */
export const OLDER_HEADERS: Readonly<Record<string, readonly [string, Readonly<Record<string, string>>]>> = {
  bus_ctrl: ['busctrl', { bus_ctrl_hw: 'busctrl_hw' }],
  iobank0: ['io_bank0', { iobank0_hw: 'io_bank0_hw' }],
  ioqspi: ['io_qspi', { ioqspi_hw: 'io_qspi_hw' }],
  padsbank0: ['pads_bank0', { padsbank0_hw: 'pads_bank0_hw' }],
  xip_ctrl: [
    'xip',
    {
      XIP_STAT_FIFO_FULL: 'XIP_STAT_FIFO_FULL_BITS',
      XIP_STAT_FIFO_EMPTY: 'XIP_STAT_FIFO_EMPTY_BITS',
      XIP_STAT_FLUSH_RDY: 'XIP_STAT_FLUSH_READY_BITS',
    },
  ],
};
