import { useMutation } from '@tanstack/react-query';
import { Navigate, useNavigate } from 'react-router';
import { Button, LinkButton } from '@/components/button';
import { Form, NameAndIdFields } from '@/components/form';
import { ErrorNotice } from '@/components/notice';
import { Page } from '@/components/page';
import { idTaken, route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { useUser } from '@/lib/session';
import { createReport } from './api';
import { starterSource } from './source';

export function NewReportPage() {
  const navigate = useNavigate();
  const creating = useMutation({
    mutationFn: async (form: FormData) => {
      const id = textOf(form, 'id');
      // That report’s address would be this page's.
      if (id === 'new') throw idTaken(id);
      await createReport(id, starterSource(textOf(form, 'name').trim()));
      await navigate(route`/reports/${id}`, { replace: true });
    },
  });
  if (!useUser().canAuthor) return <Navigate replace to="/reports" />;
  return (
    <Page
      title="New report"
      description="It begins as a small example that runs as it is."
      size="narrow"
      parents={[{ label: 'Reports', to: '/reports' }]}
    >
      <Form className="panel padded stack" onSubmit={(form) => creating.mutate(form)}>
        <NameAndIdFields example="Weekly pipeline" idHelp="Part of the report's address." />
        <ErrorNotice error={creating.error} />
        <div className="row">
          <Button type="submit" variant="primary" busy={creating.isPending}>
            Create report
          </Button>
          <LinkButton to="/reports">Cancel</LinkButton>
        </div>
      </Form>
    </Page>
  );
}
