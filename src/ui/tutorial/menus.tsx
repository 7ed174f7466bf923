import { type ReactNode, useEffect, useState } from 'react';
import { MenuItem } from '../controls/menu.tsx';
import { listProjects, type Summary } from '../storage/database.ts';
import { EXAMPLES, lessonName, LESSONS, openExample, openLesson } from './lessons.ts';

export function LessonItems(): ReactNode {
  const [saved, setSaved] = useState<Summary[]>([]);
  useEffect(() => void listProjects().then(setSaved, () => undefined), []);
  return LESSONS.map((lesson) => {
    const done = saved.find(({ id }) => id === `lesson:${lesson.id}`)?.lesson?.done.length;
    return (
      <MenuItem
        key={lesson.id}
        note={done ? `${done} of ${lesson.steps.length}` : undefined}
        onSelect={() => void openLesson(lesson)}
      >
        {lessonName(lesson)}
      </MenuItem>
    );
  });
}

export function ExampleItems(): ReactNode {
  return EXAMPLES.map((example) => (
    <MenuItem key={example.id} note={example.introduction} onSelect={() => openExample(example)}>
      {example.title}
    </MenuItem>
  ));
}
