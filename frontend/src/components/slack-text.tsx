import './slack-text.css';
import { readMrkdwn } from '@/lib/mrkdwn';

export function SlackText({ text }: { text: string }) {
  return (
    <div className="slack-text">
      {readMrkdwn(text).map((span, position) => (
        <span key={position} data-style={span.style}>
          {span.text}
        </span>
      ))}
    </div>
  );
}
