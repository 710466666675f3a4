import { readMrkdwn } from './mrkdwn';

export function SlackText({ text }: { text: string }) {
  return (
    <div className="step-part slack-text">
      {readMrkdwn(text).map((span, position) => (
        <span key={position} data-style={span.style}>
          {span.text}
        </span>
      ))}
    </div>
  );
}
