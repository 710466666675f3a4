import { Navigate, useSearchParams } from 'react-router';
import { NewPasswordField, TextField } from '@/components/form';
import { textOf } from '@/lib/forms';
import { setUp, useSession } from '@/lib/session';
import { Doorway, DoorwayForm } from './doorway';

export function SetupPage() {
  const session = useSession();
  const token = useSearchParams()[0].get('token');
  if (!session.setup_needed) return <Navigate replace to="/" />;
  if (!token) {
    return (
      <Doorway title="Set up Rondo">
        <p className="muted">
          This server has no admin yet. Open the set-up link that <code>rondo serve</code> printed when it
          started.
        </p>
      </Doorway>
    );
  }
  const create = (form: FormData) =>
    setUp({
      token,
      name: textOf(form, 'name'),
      email: textOf(form, 'email'),
      password: textOf(form, 'password'),
    });
  return (
    <Doorway title="Set up Rondo" description="Create the first account. It will be an admin.">
      <DoorwayForm submit="Create account" action={create}>
        <TextField label="Name" name="name" autoComplete="name" required autoFocus />
        <TextField label="Email" name="email" type="email" autoComplete="username" required />
        <NewPasswordField label="Password" />
      </DoorwayForm>
    </Doorway>
  );
}
