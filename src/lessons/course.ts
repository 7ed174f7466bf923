// The lessons and examples that come with Picopoke. Each is a folder, and their names give the order.
import { type Lesson, readLesson } from './lesson.ts';

function readAll(texts: Record<string, string>): Lesson[] {
  const folders = new Map<string, Map<string, Uint8Array>>();
  for (const path of Object.keys(texts).sort()) {
    const [, , folder, ...inside] = path.split('/');
    if (!folders.has(folder)) folders.set(folder, new Map());
    folders.get(folder)!.set(inside.join('/'), new TextEncoder().encode(texts[path]));
  }
  // Saved work and links name a lesson without its number, so that lessons can be put in another order.
  return [...folders].map(([folder, files]) => readLesson(folder.replace(/^\d+-/, ''), files));
}

export const LESSONS = readAll(import.meta.glob('./course/**', { query: '?raw', import: 'default', eager: true }));
export const EXAMPLES = readAll(import.meta.glob('./examples/**', { query: '?raw', import: 'default', eager: true }));

export function findLesson(id: string): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
