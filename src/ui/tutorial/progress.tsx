import type { ReactNode } from 'react';
import { useProject } from '../project/store.ts';
import { CheckWatcher } from './checks.tsx';
import { findLesson, markDone } from './lessons.ts';

/** Ticks the step in hand, even while the Tutorial panel is hidden. */
export function LessonProgress(): ReactNode {
  const progress = useProject((project) => project.lesson);
  const opened = useProject((project) => project.opened);
  const step = progress && !progress.done.includes(progress.step) && findLesson(progress.id)?.steps[progress.step];
  return (
    step && (
      <CheckWatcher key={`${opened} ${progress.step}`} checks={step.checks} onPass={() => markDone(progress.step)} />
    )
  );
}
