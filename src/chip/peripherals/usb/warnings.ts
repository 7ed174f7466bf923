import { endpointName } from '../../../formats/usb/descriptor-tree.ts';
import { Pid } from '../../../formats/usb/packets.ts';
import type { Warning } from '../../../sim/warning.ts';

export const HOST_MODE: Warning = {
  id: 'not-modelled',
  message: 'The USB controller as a host is not modelled: here the Pico is always the device.',
  fix: 'Try this part of the program on a real board.',
  register: 'USB.MAIN_CTRL',
};

export function wrongToggle(endpoint: number, pid: Pid): Warning {
  const name = endpointName(endpoint);
  return {
    id: 'usb-toggle',
    message: `A packet on ${name} was marked ${Pid[pid].toUpperCase()} when the other mark was due, so it was dropped as a repeat.`,
    fix: 'Flip the buffer’s PID bit for each packet. Start at DATA0, or at DATA1 after a setup packet.',
    register: `USB_DPRAM.${name.replace(' ', '_')}_BUFFER_CONTROL`,
    pc: null,
  };
}
