import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

/** One line that opens. What is inside is rendered only while open, which keeps a long conversation light. */
export function Fold({ summary, children }: { summary: ReactNode; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details className="fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {summary}
        <ChevronRight className="chevron" />
      </summary>
      {open && (
        <div className="fold-body" tabIndex={0}>
          {children}
        </div>
      )}
    </details>
  );
}
