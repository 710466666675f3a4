import { ChevronRight, Compass } from 'lucide-react';
import { createContext, type ReactElement, type ReactNode, use } from 'react';
import { createPortal } from 'react-dom';
import { Link, NavLink } from 'react-router';
import { hasStatus } from '@/lib/api';
import { LinkButton } from './button';
import { EmptyState } from './empty-state';
import { Loaded, type LoadedProps } from './loaded';

/** The element in the top bar that shows where the page is. */
export const BreadcrumbSlot = createContext<HTMLElement | null>(null);

interface Destination {
  label: string;
  to: string;
}

function Place({ title, parents = [] }: { title: string; parents?: Destination[] }) {
  const slot = use(BreadcrumbSlot);
  const trail = (
    <>
      {parents.map(({ label, to }) => (
        <span key={to}>
          <Link to={to}>{label}</Link>
          <ChevronRight />
        </span>
      ))}
      <span aria-current="page">{title}</span>
    </>
  );
  return (
    <>
      <title>{`${title} · Rondo`}</title>
      {slot && createPortal(trail, slot)}
    </>
  );
}

interface PageProps {
  title: string;
  /** The page's name in the breadcrumb, where that is not its title. */
  crumb?: string;
  parents?: Destination[];
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** `full` takes the window's width and height, for editors. `form` suits a long form in sections. */
  size?: 'narrow' | 'form' | 'full';
  children: ReactNode;
}

export function Page({ title, crumb, parents, badges, description, actions, size, children }: PageProps) {
  return (
    <div className="page" data-size={size}>
      <Place title={crumb ?? title} parents={parents} />
      <div className="page-heading">
        <div className="page-title">
          <div className="row">
            <h1>{title}</h1>
            {badges}
          </div>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({
  title,
  count,
  description,
  action,
  children,
}: {
  title: string;
  count?: number | string;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="section" aria-label={title}>
      <div className="section-heading">
        <div className="page-title">
          <h2>
            {title} {count !== undefined && <span className="badge">{count}</span>}
          </h2>
          {description && <p className="muted">{description}</p>}
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

export function Tabs({ label, tabs }: { label: string; tabs: (Destination | false)[] }) {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(
        (tab) =>
          tab && (
            <NavLink key={tab.to} to={tab.to} end>
              {tab.label}
            </NavLink>
          ),
      )}
    </nav>
  );
}

export function NotFound({ thing = 'Page' }: { thing?: string }) {
  return (
    <div className="page">
      <Place title="Not found" />
      <h1 className="visually-hidden">Not found</h1>
      <EmptyState
        icon={Compass}
        title={`${thing} not found`}
        action={<LinkButton to="/">Go to Home</LinkButton>}
      >
        The address may be mistyped, or what it led to was deleted or is not shared with you.
      </EmptyState>
    </div>
  );
}

interface LoadedPageProps<Data> extends Pick<LoadedProps<Data>, 'query'> {
  thing: string;
  /** `gone` is what to show if it has since been deleted or unshared. A page with unsaved text does not. */
  children: (data: Data, gone: ReactElement | null) => ReactNode;
}

/** The page of one thing, which may turn out not to exist. */
export function LoadedPage<Data>({ thing, query, children }: LoadedPageProps<Data>) {
  const gone = hasStatus(query.error, 404) ? <NotFound thing={thing} /> : null;
  if (query.data !== undefined) return children(query.data, gone);
  return (
    gone ?? (
      <div className="page">
        <Loaded query={query}>{() => null}</Loaded>
      </div>
    )
  );
}
