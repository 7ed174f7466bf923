// What is plugged into the Pico, as projects and links store it.
import { z } from 'zod/mini';

export const MAX_PARTS = 64;
export const MAX_WIRES = 64;

const pin = z.int().check(z.gte(0), z.lte(29));
const name = z.string().check(z.minLength(1), z.maxLength(40));

export const partSchema = z.object({
  id: name,
  kind: name,
  /** The GPIO that each of the part's terminals is connected to. A terminal left out is connected to nothing. */
  pins: z.record(name, pin),
  options: z.optional(z.record(name, z.union([z.number(), z.boolean(), name]))),
});

export const boardSchema = z.object({
  /** Jumper wires between two GPIOs. */
  wires: z.array(z.tuple([pin, pin])).check(z.maxLength(MAX_WIRES)),
  parts: z.array(partSchema).check(z.maxLength(MAX_PARTS)),
});

export type PartSpec = z.infer<typeof partSchema>;
export type BoardSpec = z.infer<typeof boardSchema>;

export const EMPTY_BOARD: BoardSpec = { wires: [], parts: [] };
