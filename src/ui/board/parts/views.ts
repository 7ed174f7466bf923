import { BUTTON_VIEW } from './button.tsx';
import { KEYPAD_VIEW } from './keypad.tsx';
import { LED_VIEW } from './led.tsx';
import { POTENTIOMETER_VIEW } from './potentiometer.tsx';
import { RESISTOR_VIEW } from './resistor.tsx';
import { SERVO_VIEW } from './servo.tsx';
import { SEVEN_SEGMENT_VIEW } from './seven-segment.tsx';
import { SSD1306_VIEW } from './ssd1306.tsx';
import { SWITCH_VIEW } from './switch.tsx';
import { WS2812_VIEW } from './ws2812.tsx';
import type { PartViews } from './types.ts';
import './parts.css';

export const PART_VIEWS: PartViews = {
  button: BUTTON_VIEW,
  keypad: KEYPAD_VIEW,
  led: LED_VIEW,
  potentiometer: POTENTIOMETER_VIEW,
  resistor: RESISTOR_VIEW,
  servo: SERVO_VIEW,
  'seven-segment': SEVEN_SEGMENT_VIEW,
  ssd1306: SSD1306_VIEW,
  switch: SWITCH_VIEW,
  ws2812: WS2812_VIEW,
};
