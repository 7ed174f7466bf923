import { Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button } from '../controls/button.tsx';
import { act, applyInput } from '../machine/connection.ts';
import { useStatus } from '../machine/status.ts';
import { notify } from '../notices/store.ts';
import { runProject } from '../terminal/run.ts';

export function RunButton(): ReactNode {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      void runProject();
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, []);
  return (
    <Button
      look="primary"
      icon={Play}
      title="Build the program and start it (Ctrl+Enter)"
      onClick={() => void runProject()}
    >
      Run
    </Button>
  );
}

export function PauseButton(): ReactNode {
  const paused = useStatus(({ state }) => state === 'paused');
  return (
    <Button
      className="toolbar-pause"
      look="quiet"
      icon={paused ? Play : Pause}
      title={paused ? 'Let time go on from here' : 'Stop time for the whole board'}
      onClick={() => void act(paused ? 'control.resume' : 'control.pause')}
    >
      <span>{paused ? 'Resume' : 'Pause'}</span>
    </Button>
  );
}

export function StepButton(): ReactNode {
  const step = async (): Promise<void> => {
    if (await act('control.step')) return;
    notify({
      kind: 'info',
      title: 'There is nothing to step',
      detail: 'Core 0 is stopped, or asleep with nothing to wake it.',
    });
  };
  return (
    <Button look="quiet" icon={StepForward} title="Carry out one instruction" onClick={() => void step()}>
      <span>Step</span>
    </Button>
  );
}

export function ResetButton(): ReactNode {
  return (
    <Button
      look="quiet"
      icon={RotateCcw}
      title="Restart the chip, keeping what is in flash"
      onClick={() => void applyInput({ kind: 'reset' })}
    >
      <span>Reset</span>
    </Button>
  );
}
