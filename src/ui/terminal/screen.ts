// An xterm in the page's colours. It lives outside React, so that its text outlasts any change of layout.
import { FitAddon } from '@xterm/addon-fit';
import { type ITerminalOptions, type ITheme, Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { cssVariable, monospaceLoaded, themeColour, useTheme } from '../styles/theme.ts';
import './screen.css';

const COLOURS = {
  background: 'surface',
  foreground: 'text',
  cursor: 'accent',
  cursorAccent: 'surface',
  selectionBackground: 'selection',
  scrollbarSliderBackground: 'border',
  black: 'text',
  white: 'text-muted',
  red: 'danger',
  green: 'success',
  yellow: 'warning',
  blue: 'code-type',
  magenta: 'code-keyword',
  cyan: 'accent',
  brightBlack: 'text-faint',
  brightWhite: 'text',
  brightRed: 'danger',
  brightGreen: 'success',
  brightYellow: 'warning',
  brightBlue: 'code-type',
  brightMagenta: 'code-keyword',
  brightCyan: 'accent',
};

function theme(): ITheme {
  return Object.fromEntries(Object.entries(COLOURS).map(([use, name]) => [use, themeColour(name)]));
}

export class Screen {
  readonly terminal: Terminal;
  private readonly fitter = new FitAddon();
  private readonly element = document.createElement('div');

  constructor(
    private readonly label: string,
    options: ITerminalOptions = {},
  ) {
    const font = { fontFamily: cssVariable('mono'), fontSize: 12.5, lineHeight: 1.15, fontWeightBold: 600 };
    this.terminal = new Terminal({ ...font, scrollback: 5000, theme: theme(), ...options });
    this.terminal.loadAddon(this.fitter);
    this.terminal.attachCustomKeyEventHandler((event) => !this.belongsToBrowser(event));
    useTheme.subscribe(() => (this.terminal.options.theme = theme()));
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /** A React ref. */
  readonly mount = (parent: HTMLElement | null): void => {
    if (!parent || this.element.parentElement === parent) return;
    parent.append(this.element);
    void monospaceLoaded().then(() => this.fit());
  };

  private fit(): void {
    const { terminal, element } = this;
    if (element.clientHeight === 0 || document.fonts.status === 'loading') {
      if (element.clientHeight > 0) void document.fonts.ready.then(() => this.fit());
      return;
    }
    if (!terminal.element) {
      terminal.open(element);
      terminal.textarea?.setAttribute('aria-label', this.label);
    }
    this.fitter.fit();
  }

  /** Shift+Tab leaves the terminal, Ctrl+V pastes, and Ctrl+C copies when there is a selection. */
  private belongsToBrowser({ key, ctrlKey, shiftKey }: KeyboardEvent): boolean {
    if (key === 'Tab') return shiftKey;
    return ctrlKey && (key === 'v' || (key === 'c' && this.terminal.hasSelection()));
  }
}
