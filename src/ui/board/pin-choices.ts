import { HEADER_GPIOS } from '../../board/header.ts';
import type { Choice } from '../controls/choices.tsx';

export const pinChoices = (pins: readonly number[]): Choice<number>[] =>
  pins.map((value) => ({ value, label: `GP${value}` }));

export const HEADER_CHOICES = pinChoices(HEADER_GPIOS);
