import { baudMismatch } from '../chip/peripherals/uart/checks.ts';
import type { Uart } from '../chip/peripherals/uart/uart.ts';
import type { Net } from '../sim/net.ts';
import { TICKS_PER_BIT } from '../sim/serial.ts';
import type { Warn } from '../sim/warning.ts';

/** Warns when one UART sends to the other, over a wire, at the wrong rate. */
export function checkUartLinks(uarts: readonly Uart[], nets: readonly Net[], warn: Warn): void {
  const baud = (uart: Uart): number => uart.baudClock.hz / TICKS_PER_BIT;
  for (const [sender, listener] of [uarts, uarts.toReversed()]) {
    sender.on('send', () => {
      if (!sender.tx.routed || !listener.receiverOn || nets[sender.tx.pin] !== nets[listener.rx.pin]) return;
      const warning = baudMismatch(sender.name, baud(sender), listener.name, baud(listener), listener.name);
      if (warning) warn(warning);
    });
  }
}
