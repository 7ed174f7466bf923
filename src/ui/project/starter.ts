import helloPi from '../../lessons/projects/hello-pi/hellopi.c?raw';
import type { ProjectToOpen } from './store.ts';

export const STARTER: ProjectToOpen = { name: 'Hello Pi', files: [['hellopi.c', helloPi]] };
