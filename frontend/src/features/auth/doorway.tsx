import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '@/components/button';
import { Form } from '@/components/form';
import { Logo, ThemeToggle } from '@/components/identity';
import { ErrorNotice } from '@/components/notice';

/** The frame of the pages that need no sign-in. */
export function Doorway({
  title,
  description,
  children,
}: {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <main className="doorway">
      <title>{`${title} · Rondo`}</title>
      <Logo />
      <div className="panel stack">
        <div>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {children}
      </div>
      <div className="doorway-theme">
        <ThemeToggle />
      </div>
    </main>
  );
}

export function DoorwayForm({
  submit,
  action,
  children,
}: {
  submit: string;
  action: (form: FormData) => Promise<void>;
  children: ReactNode;
}) {
  const mutation = useMutation({ mutationFn: action });
  return (
    <Form onSubmit={(form) => mutation.mutate(form)}>
      {children}
      <ErrorNotice error={mutation.error} />
      <Button type="submit" variant="primary" busy={mutation.isPending}>
        {submit}
      </Button>
    </Form>
  );
}
