import './app/no-eval.ts';
import './styles/base.css';
import './styles/controls.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/app.tsx';
import { START_UP } from './app/slots.ts';
import { WorkerStopped } from './app/supervisor.ts';
import { reportError } from './notices/store.ts';

window.addEventListener('unhandledrejection', (event) => {
  // Monaco rejects with "Canceled" whenever typing overtakes it.
  const expected = event.reason instanceof WorkerStopped || event.reason?.name === 'Canceled';
  if (expected) event.preventDefault();
  else reportError('That did not work', event.reason);
});

async function start(): Promise<void> {
  for (const step of START_UP) {
    try {
      await step();
    } catch (error) {
      reportError('Part of the page could not start', error);
    }
  }
}

createRoot(document.getElementById('root')!).render(<App />);
void start();
