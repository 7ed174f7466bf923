// Something done to a machine from outside. A run depends only on the firmware, the board, and these with their times.
// They are plain data, so that they can be logged, replayed and shared.
import { z } from 'zod/mini';

const whole = (most: number): z.ZodMiniInt => z.int().check(z.gte(0), z.lte(most));
const word = whole(0xffffffff);
const core = z.optional(whole(1));
const amount = z.number().check(z.gte(-1e9), z.lte(1e9));

const bytes = z.readonly(z.array(whole(255)));
/** So many to read, or these to write. */
const what = z.union([whole(0xffff), bytes]);
const setup = z.object({
  type: whole(255),
  request: whole(255),
  value: whole(0xffff),
  index: whole(0xffff),
  length: whole(0xffff),
});

/** What is done at the host's end of the USB cable. */
const usbInputSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('cable'), plugged: z.boolean() }),
  z.object({ kind: z.literal('suspend'), suspended: z.boolean() }),
  z.object({ kind: z.literal('request'), setup, bytes }),
  z.object({ kind: z.literal('transfer'), endpoint: whole(255), what }),
  z.object({ kind: z.literal('sectors'), first: word, what }),
  // An Ethernet frame.
  z.object({ kind: z.literal('frame'), bytes }),
  // Every so many frames in each direction are lost. 0 is none.
  z.object({ kind: z.literal('loss'), every: whole(1000) }),
]);

const inputSchema = z.discriminatedUnion('kind', [
  // A bus write, through the given core's view of SIO and its own registers. An alias is part of the address.
  z.object({ kind: z.literal('poke'), address: word, value: z.int(), size: z.optional(z.literal([1, 2, 4])), core }),
  // A bus read, with its effects.
  z.object({ kind: z.literal('read'), address: word, core }),
  // A debugger sets one of r0 to r15 or, as number 16, xPSR.
  z.object({ kind: z.literal('register'), core: whole(1), number: whole(16), value: word }),
  // Touches a pin with a probe. A number is a voltage.
  z.object({ kind: z.literal('pin'), pin: whole(29), drive: z.union([z.literal(['high', 'low', 'release']), amount]) }),
  // Typed into the serial console.
  z.object({ kind: z.literal('serial'), bytes }),
  // The console's rate, or null to follow the UART.
  z.object({ kind: z.literal('baud'), baud: z.nullable(amount.check(z.gt(0))) }),
  // Works a control of a part: presses a button, turns a knob.
  z.object({ kind: z.literal('part'), id: z.string(), control: z.string(), value: amount }),
  z.object({ kind: z.literal('bootsel'), pressed: z.boolean() }),
  // Pulses the RUN pin, perhaps with a touch on BOOTSEL.
  z.object({ kind: z.literal('reset'), bootsel: z.optional(z.boolean()) }),
  usbInputSchema,
]);

/** Nanoseconds, and the steps that both cores together have made. */
const position = { time: whole(Number.MAX_SAFE_INTEGER), steps: whole(Number.MAX_SAFE_INTEGER) };
const timedInputSchema = z.object({ ...position, input: inputSchema });

/** A point in a run, and the inputs that led there. */
export const momentSchema = z.object({ ...position, inputs: z.array(timedInputSchema) });

export type Input = z.infer<typeof inputSchema>;
export type TimedInput = z.infer<typeof timedInputSchema>;
export type Moment = z.infer<typeof momentSchema>;
export type UsbInput = z.infer<typeof usbInputSchema>;
