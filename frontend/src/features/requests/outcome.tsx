import { LabelledValues } from '@/components/labelled-values';
import { SlackText } from '@/components/slack-text';
import { showValue } from '@/lib/json';
import { asList, type Values } from '@/lib/schema';

const withoutBlanks = (values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => asList(value).length > 0));

const TABLE_RULE = /^-+( +-+)*$/m;

/** A mail's plain text. Its tables are lined up with spaces, and so need letters of one width. */
function MailText({ text }: { text: string }) {
  return (
    <div className="stack">
      {text
        .split('\n\n')
        .map((part, index) =>
          TABLE_RULE.test(part) ? <pre key={index}>{part}</pre> : <p key={index}>{part}</p>,
        )}
    </div>
  );
}

/** A tool's output, or the preview of it: mail as mail, and Slack as a post. */
export function Outcome({ tool, values }: { tool: string; values: Values }) {
  if (tool !== 'send_email' && tool !== 'post_slack') return <LabelledValues values={values} />;
  const { text, dry_run, ...headers } = values;
  const body = showValue(text ?? '');
  return (
    <div className="panel letter" role="group" aria-label={tool === 'send_email' ? 'Email' : 'Slack post'}>
      <LabelledValues values={withoutBlanks(headers)} />
      {tool === 'send_email' ? <MailText text={body} /> : <SlackText text={body} />}
      {dry_run && <small>Held back by the dry run</small>}
    </div>
  );
}
