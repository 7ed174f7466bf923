import { Star } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { IconButton } from '../controls/button.tsx';
import { toggleWatched, useRegisters } from './store.ts';

export const WatchButton = memo(function WatchButton({
  name,
  tabIndex,
}: {
  name: string;
  tabIndex?: number;
}): ReactNode {
  const watched = useRegisters((state) => state.watched.includes(name));
  return (
    <IconButton
      className="watch-button"
      icon={Star}
      label={`Watch ${name}`}
      aria-pressed={watched}
      tabIndex={tabIndex}
      onClick={(event) => {
        event.stopPropagation();
        toggleWatched(name);
      }}
    />
  );
});
