import { type ReactNode, useEffect, useState } from 'react';
import './drop-zone.css';
import { openFiles } from './open-files.ts';

/** Covers the page while files are dragged over it, so that no panel takes them for its own. */
export function DropZone(): ReactNode {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'drop', hear: (transfer: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        hear(event.dataTransfer);
      };
      window.addEventListener(type, listener, { capture: true, signal: listeners.signal });
    };
    on('dragenter', () => setDragging(true));
    on('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    on('drop', ({ files }) => {
      setDragging(false);
      void openFiles(files);
    });
    return () => listeners.abort();
  }, []);
  if (!dragging) return null;
  return (
    <div className="drop-zone" onDragLeave={() => setDragging(false)} onClick={() => setDragging(false)}>
      <p className="popup">Drop firmware to flash it, source files to add them, or a zip to open it.</p>
    </div>
  );
}
