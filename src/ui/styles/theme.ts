import { create } from 'zustand';
import { loadPreference, savePreference } from '../app/preferences.ts';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof THEME_CHOICES)[number];

interface ThemeState {
  readonly choice: ThemeChoice;
  readonly dark: boolean;
}

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** Changes the page's colours before anyone is told, so that a listener can read the new ones. */
function apply(choice: ThemeChoice): ThemeState {
  const dark = choice === 'system' ? systemIsDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  return { choice, dark };
}

export const useTheme = create(() => apply(THEME_CHOICES.find((name) => name === loadPreference('theme')) ?? 'system'));
systemIsDark.addEventListener('change', () => useTheme.setState(apply(useTheme.getState().choice)));

export function chooseTheme(choice: ThemeChoice): void {
  savePreference('theme', choice);
  useTheme.setState(apply(choice));
}

export function cssVariable(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** A colour of theme.css as `#rrggbb` or `#rrggbbaa`, for what CSS does not draw. The build shortens some of them. */
export function themeColour(name: string): string {
  const value = cssVariable(name);
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
}

/** Monaco and xterm measure their font once, so they wait for it. Without it they fall back to the system's. */
export async function monospaceLoaded(): Promise<void> {
  await document.fonts.load(`13px ${cssVariable('mono')}`).catch(() => undefined);
}
