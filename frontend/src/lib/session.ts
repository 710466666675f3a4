import { queryOptions, useSuspenseQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { authorizeRequests, hasStatus, request } from './api';
import type { User } from './people';
import { queryClient } from './queries';

interface Session {
  user: User | null;
  csrf_token?: string;
  setup_needed?: boolean;
  /** The server has stopped honouring this sign-in. The page stays, so that no typed text is lost. */
  expired?: boolean;
}

function adopt(session: Session): Session {
  if (session.csrf_token) authorizeRequests({ csrfToken: session.csrf_token, onExpired: markExpired });
  return session;
}

// Fetched again when the window regains focus, since another tab may have signed in or out.
const sessionQuery = queryOptions({
  queryKey: ['session'],
  queryFn: async ({ queryKey }): Promise<Session> => {
    const session = await request<Session>('GET', '/auth/session');
    const known = queryClient.getQueryData<Session>(queryKey);
    return !session.user && known?.user ? { ...known, expired: true } : adopt(session);
  },
  refetchOnMount: false,
  gcTime: Infinity,
});

function markExpired() {
  queryClient.setQueryData(sessionQuery.queryKey, (session) => session && { ...session, expired: true });
}

export function useSession(): Session {
  return useSuspenseQuery(sessionQuery).data;
}

async function open(path: string, json: object) {
  queryClient.setQueryData(sessionQuery.queryKey, adopt(await request<Session>('POST', path, { json })));
  void queryClient.invalidateQueries();
}

export function signIn(credentials: { email: string; password: string }) {
  return open('/auth/session', credentials);
}

export function setUp(admin: { token: string; email: string; name: string; password: string }) {
  return open('/auth/setup', admin);
}

/** Ends with a fresh page, which leaves nothing of this user in memory. */
export async function signOut() {
  try {
    await request('DELETE', '/auth/session');
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
  }
  location.assign('/login');
}

export const UserContext = createContext<User | null>(null);

/** The signed-in user, for pages inside the shell. */
export function useUser() {
  const user = use(UserContext);
  if (!user) throw new Error('This page needs a signed-in user.');
  return { ...user, isAdmin: user.role === 'admin', canAuthor: user.role !== 'viewer' };
}
