import { Navigate, useSearchParams } from 'react-router';
import { TextField } from '@/components/form';
import { textOf } from '@/lib/forms';
import { signIn, useSession } from '@/lib/session';
import { Doorway, DoorwayForm } from './doorway';
import { returnPath } from './return-path';

export function signInWith(form: FormData) {
  return signIn({ email: textOf(form, 'email'), password: textOf(form, 'password') });
}

export function PasswordField() {
  return (
    <TextField label="Password" name="password" type="password" autoComplete="current-password" required />
  );
}

export function LoginPage() {
  const session = useSession();
  const [search] = useSearchParams();
  if (session.user) return <Navigate replace to={returnPath(search.get('next'))} />;
  if (session.setup_needed) return <Navigate replace to="/setup" />;
  return (
    <Doorway title="Sign in">
      <DoorwayForm submit="Sign in" action={signInWith}>
        <TextField
          label="Email"
          name="email"
          inputMode="email"
          autoCapitalize="none"
          autoComplete="username"
          required
          autoFocus
        />
        <PasswordField />
      </DoorwayForm>
      <small>Forgot your password? An admin can set a new one.</small>
    </Doorway>
  );
}
