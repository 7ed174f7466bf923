import {
  type DockviewApi,
  DockviewReact,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { Maximize2, Minimize2 } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import { IconButton } from '../controls/button.tsx';
import { addPanel, arrangeAfresh, restoreArrangement, saveArrangement } from './arrangement.ts';
import { PanelFrame } from './panel-frame.tsx';
import { panelEntry } from './panels.ts';
import { setArranger, useLayout } from './store.ts';

const THEME = { name: 'picopoke', className: 'dockview-theme-light dock', gap: 0 };
const COMPONENTS = { panel: DockedPanel };

type DockEvent = (listener: () => void) => { dispose(): void };

function useDockState<Value>(event: DockEvent, read: () => Value): Value {
  const subscribe = useCallback(
    (listener: () => void) => {
      const subscription = event(listener);
      return () => subscription.dispose();
    },
    [event],
  );
  return useSyncExternalStore(subscribe, read);
}

function DockedPanel({ api }: IDockviewPanelProps): ReactNode {
  const visible = useDockState(api.onDidVisibilityChange, () => api.isVisible);
  return <PanelFrame entry={panelEntry(api.id)!} visible={visible} />;
}

function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  const { title, badge: Badge } = panelEntry(api.id)!;
  return (
    <span className="tab-label">
      {title}
      {Badge && <Badge />}
    </span>
  );
}

function Enlarge({ api, containerApi, activePanel }: IDockviewHeaderActionsProps): ReactNode {
  const large = useDockState(containerApi.onDidMaximizedGroupChange, () => api.isMaximized());
  return (
    <IconButton
      className="dock-enlarge"
      icon={large ? Minimize2 : Maximize2}
      label={`${large ? 'Shrink' : 'Enlarge'} ${activePanel?.title}`}
      onClick={() => (large ? api.exitMaximized() : api.maximize())}
    />
  );
}

function manage(api: DockviewApi): () => void {
  const publish = (): void => {
    const visible = api.panels.filter((panel) => panel.api.isVisible);
    useLayout.setState({ open: api.panels.map(({ id }) => id), visible: visible.map(({ id }) => id) });
    saveArrangement(api);
  };
  restoreArrangement(api);
  const subscription = api.onDidLayoutChange(publish);
  setArranger({
    show(id) {
      const panel = api.getPanel(id) ?? addPanel(api, panelEntry(id)!);
      if (api.hasMaximizedGroup() && !panel.api.isMaximized()) api.exitMaximizedGroup();
      // Making a panel active again would take it out of the document, and its scroll position with it.
      if (!panel.api.isVisible) panel.api.setActive();
    },
    close: (id) => api.getPanel(id)?.api.close(),
    reset: () => arrangeAfresh(api),
  });
  publish();
  return () => {
    setArranger(null);
    subscription.dispose();
  };
}

export function Dock(): ReactNode {
  const [api, setApi] = useState<DockviewApi>();
  useEffect(() => api && manage(api), [api]);
  return (
    <DockviewReact
      theme={THEME}
      components={COMPONENTS}
      defaultTabComponent={Tab}
      rightHeaderActionsComponent={Enlarge}
      disableFloatingGroups
      announcements={false}
      onReady={(event) => setApi(event.api)}
    />
  );
}
