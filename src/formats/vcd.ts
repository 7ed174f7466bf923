// Value Change Dump (IEEE 1364), the trace format that PulseView and GTKWave open.

export type VcdValue = '0' | '1' | 'x' | 'z';

const FIRST_CODE = '!'.charCodeAt(0);
const CHUNK_LENGTH = 1 << 16;

/** Writes one-bit signals, with times in nanoseconds that never go back. */
export class VcdWriter {
  private text: string;
  private time = -1;

  constructor(
    names: readonly string[],
    private readonly write: (text: string) => void,
  ) {
    const variables = names.map((name, n) => `$var wire 1 ${codeOf(n)} ${name} $end\n`).join('');
    this.text = `$version Picopoke $end\n$timescale 1 ns $end\n$scope module pico $end\n${variables}$upscope $end\n$enddefinitions $end\n`;
  }

  change(time: number, signal: number, value: VcdValue): void {
    this.advance(time);
    this.text += `${value}${codeOf(signal)}\n`;
    if (this.text.length > CHUNK_LENGTH) this.flush();
  }

  end(time: number): void {
    this.advance(time);
    this.flush();
  }

  private advance(time: number): void {
    if (time > this.time) this.text += `#${(this.time = time)}\n`;
  }

  private flush(): void {
    this.write(this.text);
    this.text = '';
  }
}

function codeOf(signal: number): string {
  return String.fromCharCode(FIRST_CODE + signal);
}
