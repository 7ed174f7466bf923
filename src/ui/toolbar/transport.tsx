import { Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button } from '../controls/button.tsx';
import { move } from '../debug/commands.ts';
import { act, applyInput } from '../machine/connection.ts';
import { useStatus } from '../machine/status.ts';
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
  const paused = useStatus(({ state, busy }) => state === 'paused' && !busy);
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
  return (
    <Button look="quiet" icon={StepForward} title="Run to the next line (F11)" onClick={() => void move('into')}>
      <span>Step</span>
    </Button>
  );
}

export function BackButton(): ReactNode {
  return (
    <Button
      look="quiet"
      icon={StepBack}
      title="Go back in time to the line before (Shift+F10)"
      onClick={() => void move('back')}
    >
      <span>Back</span>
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
