import './shell.css';
import { useMutation } from '@tanstack/react-query';
import {
  Activity,
  Bot,
  Braces,
  ChevronsUpDown,
  FileText,
  Gauge,
  House,
  Lightbulb,
  Menu as MenuIcon,
  MessagesSquare,
  Settings,
} from 'lucide-react';
import { useLayoutEffect, useRef, useState } from 'react';
import { Link, NavLink, Outlet, useLocation } from 'react-router';
import { IconButton } from '@/components/button';
import { Avatar, Logo, ThemeToggle } from '@/components/identity';
import { Menu, MenuItem } from '@/components/menu';
import { ErrorNotice } from '@/components/notice';
import { BreadcrumbSlot } from '@/components/page';

import { signOut, useUser } from '@/lib/session';

const NAVIGATION = [
  { to: '/', label: 'Home', icon: House },
  { to: '/requests', label: 'Requests', icon: MessagesSquare },
  { to: '/reports', label: 'Reports', icon: FileText },
  { to: '/runs', label: 'Runs', icon: Activity },
  { to: '/agents', label: 'Agents', icon: Bot },
  { to: '/skills', label: 'Skills', icon: Lightbulb },
  { to: '/snippets', label: 'Snippets', icon: Braces },
  { to: '/usage', label: 'Usage', icon: Gauge },
  { to: '/settings', label: 'Settings', icon: Settings },
];

function AccountMenu() {
  const user = useUser();
  const signingOut = useMutation({ mutationFn: signOut });
  const trigger = (
    <button type="button" className="account">
      <Avatar name={user.name} />
      <span className="grow">
        <strong className="subline">{user.name}</strong> <small className="subline">{user.email}</small>
      </span>
      <ChevronsUpDown />
    </button>
  );
  return (
    <>
      <ErrorNotice error={signingOut.error} />
      <Menu trigger={trigger} align="start">
        <MenuItem asChild>
          <Link to="/settings/account">Your account</Link>
        </MenuItem>
        <MenuItem onSelect={() => signingOut.mutate()}>Sign out</MenuItem>
      </Menu>
    </>
  );
}

export function Shell() {
  const { pathname, key } = useLocation();
  const [breadcrumb, setBreadcrumb] = useState<HTMLElement | null>(null);
  // On a narrow screen the sidebar folds away, and any navigation folds it again.
  const [unfoldedAt, setUnfoldedAt] = useState<string>();
  const unfolded = unfoldedAt === key;
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    main.current?.scrollTo(0, 0);
  }, [pathname]);

  return (
    <div className="shell">
      <button type="button" className="button skip" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <header className="top-bar">
        <span className="sidebar-toggle">
          <IconButton
            icon={MenuIcon}
            label="Menu"
            aria-expanded={unfolded}
            onClick={() => setUnfoldedAt(unfolded ? undefined : key)}
          />
        </span>
        <nav ref={setBreadcrumb} className="breadcrumb" aria-label="Breadcrumb" />
        <ThemeToggle />
      </header>
      <aside className="sidebar" data-unfolded={unfolded}>
        <Logo />
        <nav aria-label="Main">
          {NAVIGATION.map(({ to, label, icon: Icon }) => (
            <NavLink key={to} to={to}>
              <Icon />
              {label}
            </NavLink>
          ))}
        </nav>
        <AccountMenu />
      </aside>
      <main ref={main} tabIndex={-1}>
        <BreadcrumbSlot value={breadcrumb}>
          <Outlet />
        </BreadcrumbSlot>
      </main>
    </div>
  );
}
