import { Download, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link, type LinkProps } from 'react-router';

interface Look {
  variant?: 'primary' | 'danger' | 'quiet';
  icon?: LucideIcon;
}

/** A busy button ignores presses but keeps the focus, which a disabled one would lose. */
export function Button({
  variant,
  icon: Icon,
  busy,
  children,
  onClick,
  ...rest
}: Look & { busy?: boolean } & ComponentProps<'button'>) {
  return (
    <button
      type="button"
      className="button"
      data-variant={variant}
      aria-busy={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  ...rest
}: { label: string; icon: LucideIcon } & ComponentProps<'button'>) {
  return <Button variant="quiet" className="button icon-only" aria-label={label} title={label} {...rest} />;
}

export function DownloadLink({ href, label }: { href: string; label: string }) {
  return (
    <a className="button" data-variant="quiet" download href={href} aria-label={`Download ${label}`}>
      <Download />
      {label}
    </a>
  );
}

export function LinkButton({ variant, icon: Icon, children, ...rest }: Look & LinkProps) {
  return (
    <Link className="button" data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
