import type { ReactNode } from 'react';
import { Navigate, useLocation } from 'react-router';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { route } from '@/lib/api';
import { UserContext, useSession } from '@/lib/session';
import { PasswordField, signInWith } from './login-page';

/** Sends strangers to sign in. When a sign-in ends, it asks for the password over the page, which stays as it is. */
export function SignedIn({ children }: { children: ReactNode }) {
  const { user, expired } = useSession();
  const { pathname, search } = useLocation();
  if (!user)
    return <Navigate replace to={pathname === '/' ? '/login' : route`/login?next=${pathname + search}`} />;
  return (
    <UserContext value={user}>
      {children}
      {expired && (
        <FormDialog
          title="Your sign-in has ended"
          description={`Sign in again as ${user.email} to go on where you were.`}
          submit="Sign in"
          action={signInWith}
          aside={
            <Button variant="quiet" onClick={() => location.assign('/login')}>
              Use another account
            </Button>
          }
        >
          <input name="email" autoComplete="username" value={user.email} readOnly hidden />
          <PasswordField />
        </FormDialog>
      )}
    </UserContext>
  );
}
