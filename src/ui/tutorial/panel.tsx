import { ArrowRight, Circle, CircleCheck, Lightbulb } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Lesson } from '../../lessons/lesson.ts';
import { Button } from '../controls/button.tsx';
import { Empty } from '../controls/empty.tsx';
import { useProject } from '../project/store.ts';
import { CheckList } from './checks.tsx';
import { findLesson, goToStep, lessonName, LESSONS, openLesson, solve } from './lessons.ts';
import { Prose } from './prose.tsx';
import './tutorial.css';

interface StepProps {
  readonly lesson: Lesson;
  readonly index: number;
  readonly done: boolean;
}

const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

function StepView({ lesson, index, done }: StepProps): ReactNode {
  const { text, checks, hints, solution, explanation } = lesson.steps[index];
  const [helps, setHelps] = useState(0);
  const following = LESSONS[LESSONS.indexOf(lesson) + 1];
  const last = index === lesson.steps.length - 1;
  return (
    <>
      <div className="panel-body tutorial-text" tabIndex={0} role="group" aria-label="This step">
        {index === 0 && <Prose>{lesson.introduction}</Prose>}
        <Prose>{text}</Prose>
        <CheckList checks={checks} done={done} />
        <div aria-live="polite">
          {[...hints, solution].slice(0, helps).map((help, n) => (
            <div key={n} className="tutorial-help" ref={reveal}>
              <Prose>{help}</Prose>
            </div>
          ))}
          {done && (
            <div className="tutorial-why" ref={reveal}>
              <Prose>{explanation}</Prose>
            </div>
          )}
        </div>
      </div>
      <div className="tutorial-buttons">
        <Button
          icon={Lightbulb}
          onClick={() => (helps > hints.length ? void solve(lesson, index) : setHelps(helps + 1))}
        >
          {helps < hints.length ? 'Hint' : helps === hints.length ? 'Solution' : 'Do it for me'}
        </Button>
        {(!last || following) && (
          <Button
            look={done ? 'primary' : 'plain'}
            icon={ArrowRight}
            onClick={() => (last ? void openLesson(following) : goToStep(index + 1))}
          >
            {last ? 'Next lesson' : 'Next'}
          </Button>
        )}
      </div>
    </>
  );
}

export function TutorialPanel(): ReactNode {
  const progress = useProject((project) => project.lesson);
  const lesson = progress && findLesson(progress.id);
  if (!progress || !lesson) {
    return (
      <Empty
        title="No lesson is open"
        actions={<Button onClick={() => void openLesson(LESSONS[0])}>Start with Hello Pi</Button>}
      >
        The Lessons menu has a course that leads from a first program to USB. Each lesson keeps its own files.
      </Empty>
    );
  }
  const index = Math.min(progress.step, lesson.steps.length - 1);
  return (
    <>
      <div className="tutorial-head">
        <h2>{lessonName(lesson)}</h2>
        <ol>
          {lesson.steps.map(({ title }, n) => (
            <li key={title}>
              <button type="button" aria-current={n === index && 'step'} onClick={() => goToStep(n)}>
                {progress.done.includes(n) ? (
                  <CircleCheck className="passed" role="img" aria-label="Done:" />
                ) : (
                  <Circle aria-hidden />
                )}
                {title}
              </button>
            </li>
          ))}
        </ol>
      </div>
      <StepView key={`${lesson.id} ${index}`} lesson={lesson} index={index} done={progress.done.includes(index)} />
    </>
  );
}
