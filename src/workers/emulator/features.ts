import type { FeatureFactory } from './feature.ts';
import { createControl } from './features/control.ts';
import { createBoard } from './features/board.ts';
import { createSerial } from './features/serial.ts';

/** Every feature of the emulator worker. The page names their members as `feature.member`. */
export const FEATURES = {
  control: createControl,
  serial: createSerial,
  board: createBoard,
} satisfies Record<string, FeatureFactory>;
