import type { ReactNode } from 'react';
import { MenuHeading, MenuItem, MenuSeparator } from '../controls/menu.tsx';
import { chooseTheme, THEME_CHOICES, useTheme } from '../styles/theme.ts';
import { useNarrow } from './layout.tsx';
import { PANELS } from './panels.ts';
import { closePanel, resetLayout, showPanel, useLayout } from './store.ts';

const THEME_NAMES = { system: 'Same as the system', light: 'Light', dark: 'Dark' };

export function ViewItems(): ReactNode {
  const { choice } = useTheme();
  const { open } = useLayout();
  const narrow = useNarrow();
  return (
    <>
      <MenuHeading>Theme</MenuHeading>
      {THEME_CHOICES.map((theme) => (
        <MenuItem key={theme} checked={theme === choice} onSelect={() => chooseTheme(theme)}>
          {THEME_NAMES[theme]}
        </MenuItem>
      ))}
      {!narrow && (
        <>
          <MenuSeparator />
          <MenuHeading>Panels</MenuHeading>
          {PANELS.map(({ id, title }) => (
            <MenuItem
              key={id}
              checked={open.includes(id)}
              onSelect={() => (open.includes(id) ? closePanel(id) : showPanel(id))}
            >
              {title}
            </MenuItem>
          ))}
          <MenuSeparator />
          <MenuItem onSelect={resetLayout}>Restore the usual layout</MenuItem>
        </>
      )}
    </>
  );
}
