import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { asSentence } from '@/lib/format';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = 'info', action, children }: NoticeProps) {
  const Icon = ICONS[tone];
  return (
    <div
      className="notice"
      data-tone={tone}
      role={tone === 'danger' || tone === 'warning' ? 'alert' : 'status'}
    >
      <Icon />
      <div className="notice-text">{children}</div>
      {action}
    </div>
  );
}

export function ErrorNotice({ error, action }: { error: { message: string } | null; action?: ReactNode }) {
  return (
    error && (
      <Notice tone="danger" action={action}>
        {asSentence(error.message)}
      </Notice>
    )
  );
}
