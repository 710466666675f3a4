import { useMutation } from '@tanstack/react-query';
import { useRef } from 'react';
import { Button } from '@/components/button';
import { Form, NewPasswordField, TextField } from '@/components/form';
import { ErrorNotice, Notice } from '@/components/notice';
import { Section } from '@/components/page';
import { request } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { useUser } from '@/lib/session';

export function AccountSection() {
  const user = useUser();
  const element = useRef<HTMLFormElement>(null);
  const changing = useMutation({
    mutationFn: (form: FormData) =>
      request('POST', '/auth/password', {
        json: { current_password: textOf(form, 'current'), password: textOf(form, 'password') },
      }),
  });
  return (
    <Section
      title="Your account"
      description={`Your role is ${user.role}. An admin can change your name and role.`}
    >
      <Form
        ref={element}
        className="panel padded stack password-form"
        onSubmit={(form) => changing.mutate(form, { onSuccess: () => element.current?.reset() })}
      >
        <TextField label="Email" autoComplete="username" value={user.email} readOnly />
        <TextField
          label="Current password"
          name="current"
          type="password"
          autoComplete="current-password"
          required
        />
        <NewPasswordField label="New password" />
        <ErrorNotice error={changing.error} />
        {changing.isSuccess && (
          <Notice tone="success">Password changed. Your other sign-ins have ended.</Notice>
        )}
        <div>
          <Button type="submit" variant="primary" busy={changing.isPending}>
            Change password
          </Button>
        </div>
      </Form>
    </Section>
  );
}
