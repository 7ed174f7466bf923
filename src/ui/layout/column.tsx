import { Tabs } from 'radix-ui';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { PanelFrame } from './panel-frame.tsx';
import { PANELS } from './panels.ts';
import { setArranger, useLayout } from './store.ts';

/** The layout for a narrow screen: every panel is a tab of one column. */
export function Column(): ReactNode {
  const [current, setCurrent] = useState(PANELS[0].id);
  const currentTab = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    setArranger({ show: setCurrent, close: () => undefined, reset: () => setCurrent(PANELS[0].id) });
    return () => setArranger(null);
  }, []);
  useEffect(() => {
    useLayout.setState({ open: PANELS.map(({ id }) => id), visible: [current] });
    currentTab.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
  }, [current]);
  return (
    <Tabs.Root className="column" value={current} onValueChange={setCurrent}>
      <Tabs.List className="column-tabs" aria-label="Panels">
        {PANELS.map(({ id, title, badge: Badge }) => (
          <Tabs.Trigger
            key={id}
            ref={id === current ? currentTab : null}
            className="tab-label"
            value={id}
            aria-label={title}
          >
            {title}
            {Badge && <Badge />}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {PANELS.map((entry) => (
        <Tabs.Content key={entry.id} className="column-page" value={entry.id} hidden={entry.id !== current} forceMount>
          <section aria-label={entry.title}>
            <PanelFrame entry={entry} visible={entry.id === current} />
          </section>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
