import type { ReactNode } from 'react';
import { Slot } from '../app/slot.tsx';
import { MENUS, TOOLBAR_END, TRANSPORT } from '../app/slots.ts';
import { Menu, MenuSeparator } from '../controls/menu.tsx';
import { EMBEDDED } from '../app/embedded.ts';
import './toolbar.css';

export function Toolbar(): ReactNode {
  return (
    <header className="toolbar">
      <nav className="toolbar-menus" aria-label="Menus">
        <h1>
          <img src="icon.svg" alt="" />
          <span>Picopoke</span>
        </h1>
        {(EMBEDDED ? [] : MENUS).map(({ title, sections }) => (
          <Menu key={title} trigger={title}>
            <Slot parts={sections} between={<MenuSeparator />} />
          </Menu>
        ))}
      </nav>
      <div className="toolbar-transport" role="group" aria-label="Controls">
        <Slot parts={TRANSPORT} />
      </div>
      <div className="toolbar-end">
        <Slot parts={TOOLBAR_END} />
      </div>
    </header>
  );
}
