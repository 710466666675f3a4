import { useSyncExternalStore } from 'react';

type Theme = 'light' | 'dark';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const CHANGED = 'rondo:theme';

function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemIsDark.matches ? 'dark' : 'light';
}

function subscribe(listener: () => void) {
  systemIsDark.addEventListener('change', listener);
  addEventListener(CHANGED, listener);
  return () => {
    systemIsDark.removeEventListener('change', listener);
    removeEventListener(CHANGED, listener);
  };
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme);
}

/** public/theme.js applies the choice on later visits. */
export function chooseTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event(CHANGED));
  try {
    localStorage.setItem('theme', theme);
  } catch {
    // Storage is blocked: the choice lasts until the page is closed.
  }
}
