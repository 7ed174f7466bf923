// The USB panel's side of the machine, and the programs that the terminal runs on the host.
import type { Link } from '../../../board/usb/classes/ethernet.ts';
import type { Desktop } from '../../../board/usb/classes/hid.ts';
import { DeviceState } from '../../../board/usb/driver/kernel.ts';
import { List } from '../../../board/usb/driver/pipe.ts';
import type { EndpointBuffer } from '../../../chip/peripherals/usb/endpoint.ts';
import { type LogEntry, UsbAnalyser } from '../../../debug/usb/analyser.ts';
import type { Descriptors } from '../../../formats/usb/descriptors.ts';
import type { Transaction, TransferType } from '../../../formats/usb/packets.ts';
import { HOST_CHANNELS } from '../../../registers/dwc2.ts';
import type { ServiceName, Services } from '../../../shell/usb/services.ts';
import type { Task } from '../../../shell/usb/task.ts';
import type { Session } from '../session.ts';

export interface UsbStatus {
  readonly plugged: boolean;
  readonly suspended: boolean;
  readonly state: string;
  readonly address: number;
  /** Why nothing is happening, if that is known. */
  readonly obstacle: string | null;
  readonly desktop: Desktop;
  readonly link: Link;
}

export interface EndpointReport {
  readonly address: number;
  readonly type: TransferType;
  readonly stalled: boolean;
  readonly buffers: readonly EndpointBuffer[];
}

export interface ScheduleReport {
  readonly frame: number;
  readonly lists: readonly { readonly name: string; readonly pipes: readonly string[] }[];
  readonly channels: readonly ({ readonly pipe: string; readonly endpoint: number; readonly length: number } | null)[];
}

export interface Usb {
  readonly views: {
    status(): UsbStatus;
    descriptors(): Descriptors | null;
    endpoints(): EndpointReport[];
    schedule(): ScheduleReport;
    log(): LogEntry[];
    capture(): Transaction[];
  };
  readonly actions: {
    /** Lets the machine run until the service has finished. Only one runs at a time. */
    call(name: ServiceName, args: readonly unknown[]): Promise<unknown>;
    cancel(): void;
  };
}

const LISTS = {
  'Periodic, inactive': List.PeriodicInactive,
  'Periodic, ready': List.PeriodicReady,
  'Periodic, assigned': List.PeriodicAssigned,
  'Periodic, queued': List.PeriodicQueued,
  'Non-periodic, inactive': List.NonPeriodicInactive,
  'Non-periodic, active': List.NonPeriodicActive,
};

function createActions(session: Session): Usb['actions'] {
  let services: Services | undefined;
  let running: { task: Task<unknown>; resolve(result: unknown): void; reject(error: unknown): void } | null = null;

  function step(): void {
    if (!running) return;
    try {
      const { done, value } = running.task.next();
      if (!done) return;
      running.resolve(value);
    } catch (error) {
      running.reject(error);
    }
    [running, session.awaited] = [null, false];
  }

  function cancel(): void {
    running?.task.return(undefined);
    running?.reject(new Error('interrupted'));
    [running, session.awaited] = [null, false];
  }

  session.onTurn(() => session.history.inPast || step());
  session.onClose(cancel);
  return {
    async call(name, args) {
      const { Services, startService } = await import('../../../shell/usb/services.ts');
      cancel();
      const task = startService((services ??= new Services(session.machine)), name, args);
      return new Promise((resolve, reject) => {
        [running, session.awaited] = [{ task, resolve, reject }, true];
        step();
        if (running) session.resume();
      });
    },
    cancel,
  };
}

export function createUsb(session: Session): Usb {
  const { machine } = session;
  const { controller, kernel, hid, ethernet } = machine.usb;
  const { schedule } = kernel;
  const analyser = new UsbAnalyser(machine);
  const hostField = (register: string, field: string): number => controller.device.field(register, field).value;

  function obstacle(): string | null {
    if (!controller.port.plugged) return 'The cable is unplugged.';
    if (!hostField('GAHBCFG', 'GLBLINTRMSK'))
      return 'DWC2.GAHBCFG.GLBLINTRMSK is 0, so the host’s driver hears nothing.';
    if (!hostField('GAHBCFG', 'DMAEN')) return 'DWC2.GAHBCFG.DMAEN is 0, so the host’s channels cannot reach memory.';
    if (!hostField('HPRT', 'PRTPWR')) return 'DWC2.HPRT.PRTPWR is 0, so the host’s port is off.';
    return (
      kernel.pico.obstacle ??
      (machine.usb.state === DeviceState.Refused ? 'The host has given up. Problems says why.' : null)
    );
  }

  return {
    views: {
      status: () => ({
        plugged: controller.port.plugged,
        suspended: hostField('HPRT', 'PRTSUSP') === 1,
        state: DeviceState[machine.usb.state],
        address: schedule.state.address,
        obstacle: obstacle(),
        desktop: hid.desktop(),
        link: ethernet.link,
      }),
      descriptors: () => kernel.descriptors.read(),
      endpoints: () =>
        machine.chip.usb.endpoints
          .filter(({ enabled }) => enabled)
          .map((endpoint) => {
            const buffers = (endpoint.settings.double.on ? [0, 1] : [0]).map((which) => endpoint.buffer(which));
            const { address, type, stalled } = endpoint;
            return {
              address,
              type,
              stalled,
              buffers: buffers.map((buffer) => ({ ...buffer, bytes: buffer.bytes.slice() })),
            };
          }),
      schedule: () => ({
        frame: hostField('HFNUM', 'FRNUM'),
        lists: Object.entries(LISTS).map(([name, list]) => ({
          name,
          pipes: schedule.list(list).map((pipe) => pipe.name),
        })),
        channels: Array.from({ length: HOST_CHANNELS }, (_, n) => {
          const pipe = schedule.ownerOf(n);
          return pipe ? { pipe: pipe.name, endpoint: pipe.state.endpoint, length: pipe.state.length } : null;
        }),
      }),
      log: () => [...analyser.entries],
      capture: () => analyser.transactions,
    },
    actions: createActions(session),
  };
}
