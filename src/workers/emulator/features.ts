import type { FeatureFactory } from './feature.ts';
import { createControl } from './features/control.ts';
import { createBoard } from './features/board.ts';
import { createCpu } from './features/cpu.ts';
import { createDebugging } from './features/debugging.ts';
import { createDma } from './features/dma.ts';
import { createGpio } from './features/gpio.ts';
import { createPio } from './features/pio.ts';
import { createClocks } from './features/clocks.ts';
import { createInterrupts } from './features/interrupts.ts';
import { createMemory } from './features/memory.ts';
import { createProblems } from './features/problems.ts';
import { createRegisters } from './features/registers.ts';
import { createSignals } from './features/signals.ts';
import { createSerial } from './features/serial.ts';
import { createLessonChecks } from './features/lesson.ts';
import { createSource } from './features/source.ts';
import { createUsb } from './features/usb.ts';

/** Every feature of the emulator worker. The page names their members as `feature.member`. */
export const FEATURES = {
  control: createControl,
  debugging: createDebugging,
  source: createSource,
  cpu: createCpu,
  registers: createRegisters,
  clocks: createClocks,
  interrupts: createInterrupts,
  memory: createMemory,
  problems: createProblems,
  serial: createSerial,
  board: createBoard,
  gpio: createGpio,
  dma: createDma,
  pio: createPio,
  usb: createUsb,
  signals: createSignals,
  lesson: createLessonChecks,
} satisfies Record<string, FeatureFactory>;
