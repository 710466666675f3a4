import { TriangleAlert } from 'lucide-react';
import { useRouteError } from 'react-router';
import { Button } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { asSentence } from '@/lib/format';

export function ErrorPage() {
  const error = useRouteError();
  return (
    <div className="page" role="alert">
      <title>Error · Rondo</title>
      <EmptyState
        icon={TriangleAlert}
        title="This page could not be shown"
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        {error instanceof Error ? asSentence(error.message) : 'Reloading may help.'}
      </EmptyState>
    </div>
  );
}
