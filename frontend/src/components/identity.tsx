import { Moon, Sun } from 'lucide-react';
import { chooseTheme, useTheme } from '@/lib/theme';
import { IconButton } from './button';

export function Logo() {
  return (
    <span className="logo">
      <img src="/icon.svg" alt="" />
      Rondo
    </span>
  );
}

export function Avatar({ name }: { name: string }) {
  const initials = name.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu) ?? [];
  return (
    <span className="avatar" aria-hidden>
      {initials.slice(0, 2).join('').toUpperCase()}
    </span>
  );
}

export function ThemeToggle() {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <IconButton
      icon={other === 'dark' ? Moon : Sun}
      label={`Switch to the ${other} theme`}
      onClick={() => chooseTheme(other)}
    />
  );
}
