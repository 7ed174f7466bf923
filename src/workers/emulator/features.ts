import type { FeatureFactory } from './feature.ts';
import { createControl } from './features/control.ts';
import { createBoard } from './features/board.ts';
import { createGpio } from './features/gpio.ts';
import { createRegisters } from './features/registers.ts';
import { createSerial } from './features/serial.ts';

/** Every feature of the emulator worker. The page names their members as `feature.member`. */
export const FEATURES = {
  control: createControl,
  registers: createRegisters,
  serial: createSerial,
  board: createBoard,
  gpio: createGpio,
} satisfies Record<string, FeatureFactory>;
