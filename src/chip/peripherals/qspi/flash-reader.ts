import { hexDigits } from '../../../formats/memory-layout.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Line } from '../../../sim/line.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { QspiPins } from './pins.ts';
import type { Shifter } from './shifter.ts';
import type { Ssi } from './ssi.ts';
import type { QspiFlash } from './types.ts';

export interface ReaderWiring {
  readonly arena: Arena;
  readonly flash: QspiFlash;
  readonly pins: QspiPins;
  readonly shifter: Shifter;
  readonly ssi: Ssi;
  readonly warn: Warn;
}

/** Gets words from the flash for the XIP window and the stream. It uses the wires only when the result is in doubt. */
export class FlashReader {
  /** High while the SSI, the pins and the flash agree, so that a read gives the flash's contents. */
  readonly sound: Line;
  private readonly view: DataView;

  constructor(private readonly wiring: ReaderWiring) {
    const { bytes } = wiring.flash.memory;
    this.sound = new Line(wiring.arena);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Whether the SSI would even try. */
  get mapped(): boolean {
    return this.sound.high || this.wiring.ssi.readFormat() !== null;
  }

  /** System clock cycles to read one word. */
  get cyclesPerWord(): number {
    const { ssi } = this.wiring;
    const format = ssi.readFormat();
    if (!format) return 1;
    const header = format.instructionBits / format.instructionWidth + format.addressBits / format.addressWidth;
    return Math.ceil(header + format.waitClocks + 32 / format.dataWidth) * ssi.divider;
  }

  review(): void {
    const { ssi, pins, flash } = this.wiring;
    const format = ssi.readFormat();
    this.sound.set(format !== null && pins.transparent && flash.answers(format));
  }

  /** The contents of the word that holds `address`. The flash ignores address bits beyond its size. */
  peek(address: number): number {
    return this.view.getUint32((address & 0xfffffc) % this.view.byteLength, true);
  }

  read(address: number): number {
    if (this.sound.high) return this.peek(address);
    this.complain(address);
    const format = this.wiring.ssi.readFormat();
    return format ? this.wiring.shifter.readWord(format, address & 0xfffffc) : 0;
  }

  complain(address: number): void {
    const { flash, pins, warn } = this.wiring;
    const [cause, register] = flash.busy
      ? ['the flash was busy erasing or programming', 'SSI.SR']
      : !this.mapped
        ? ['the SSI was not set up to map it', 'SSI.CTRLR0']
        : !pins.transparent
          ? ['its pins were overridden or disconnected', 'IO_QSPI.GPIO_QSPI_SS_CTRL']
          : ["the SSI's read command did not suit the flash", 'SSI.SPI_CTRLR0'];
    warn({
      id: 'flash-busy-fetch',
      message: `Flash address 0x${hexDigits(address)} was read while ${cause}, so the result is rubbish.`,
      fix:
        'Until the flash is mapped again, run only code that is in SRAM (__not_in_flash_func), with interrupts off, ' +
        'and keep the other core and the DMA away from flash.',
      register,
    });
  }
}
