import { Lock, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { Loaded } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { Section } from '@/components/page';
import type { AttachedTool, Tool } from '@/lib/agents';
import { useIntegrations } from '@/lib/integrations';
import { showValue } from '@/lib/json';
import { asList, labelOf } from '@/lib/schema';
import { ToolDialog } from './tool-dialog';
import { ToolIcon } from './tool-icon';
import type { Editing } from './values';

const NEEDS: Record<string, string | undefined> = {
  database: 'a database',
  smtp: 'a mail server',
  slack: 'Slack',
};

function summaryOf({ defaults }: AttachedTool): string {
  const parts = Object.entries(defaults).map(
    ([name, value]) => `${labelOf(name)}: ${asList(value).map(showValue).join(', ')}`,
  );
  return parts.join(' · ') || 'No defaults';
}

function ToolChooser({ catalogue, onChoose }: { catalogue: Tool[]; onChoose: (tool: Tool) => void }) {
  const offered = [
    ...catalogue.filter((tool) => tool.availability === 'attached'),
    ...catalogue.filter((tool) => tool.availability === 'beside'),
  ];
  return (
    <Loaded query={useIntegrations()}>
      {(integrations) => (
        <div className="tool-choices">
          {offered.map((tool) => {
            const type = tool.integration_type;
            const lacking = type !== null && !integrations.some((each) => each.type === type);
            const parent = catalogue.find(({ name }) => name === tool.beside);
            return (
              <Button key={tool.name} disabled={lacking} onClick={() => onChoose(tool)}>
                <ToolIcon tool={tool} />
                <span>
                  {tool.title}{' '}
                  {lacking ? (
                    <small>An admin must first connect {NEEDS[type] ?? type}.</small>
                  ) : (
                    parent && <small>Also comes with {parent.title}.</small>
                  )}
                </span>
              </Button>
            );
          })}
        </div>
      )}
    </Loaded>
  );
}

interface ToolCardProps {
  attached: AttachedTool;
  tool?: Tool;
  needsApproval: boolean;
  onOpen?: () => void;
  menu?: ReactNode;
}

function ToolCard({ attached, tool, needsApproval, onOpen, menu }: ToolCardProps) {
  const integrations = useIntegrations().data;
  const integration = integrations?.find(({ id }) => id === attached.integration);
  const title = tool?.title ?? attached.tool;
  return (
    <li className="panel tool-card">
      <ToolIcon tool={tool} />
      <div className="grow">
        <div className="row">
          {onOpen ? (
            <button type="button" className="row-link" onClick={onOpen}>
              {title}
            </button>
          ) : (
            <strong>{title}</strong>
          )}
          {attached.integration && (
            <span className="badge">
              <Lock role="img" aria-label="Locked to" />
              <span className="truncate">{integration?.name ?? attached.integration}</span>
              {integrations && !integration && <span className="danger">deleted</span>}
            </span>
          )}
          {needsApproval && <span className="badge">Needs approval</span>}
        </div>
        <small className="subline">{summaryOf(attached)}</small>
      </div>
      {menu && <MoreMenu of={[title, integration?.name].filter(Boolean).join(' on ')}>{menu}</MoreMenu>}
    </li>
  );
}

/** A tool in the form. Without a position it is not on the agent yet. */
type Opened = 'choose' | { tool: Tool; start: AttachedTool; position?: number };

export function Tools({
  values,
  change,
  catalogue,
  editable,
}: Editing & { catalogue: Tool[]; editable: boolean }) {
  const [opened, setOpened] = useState<Opened>();
  const close = () => setOpened(undefined);
  const { tools } = values;

  function card(start: AttachedTool, position: number) {
    const tool = catalogue.find(({ name }) => name === start.tool);
    const open = editable && tool ? () => setOpened({ tool, start, position }) : undefined;
    const menu = (
      <>
        {tool && <MenuItem onSelect={open}>Edit defaults</MenuItem>}
        {tool && <MenuItem onSelect={() => setOpened({ tool, start })}>Duplicate</MenuItem>}
        <MenuItem danger onSelect={() => change({ tools: tools.toSpliced(position, 1) })}>
          Delete
        </MenuItem>
      </>
    );
    return (
      <ToolCard
        key={position}
        attached={start}
        tool={tool}
        needsApproval={values.approvals.includes(start.tool)}
        onOpen={open}
        menu={editable && menu}
      />
    );
  }

  return (
    <Section
      title="Tools"
      count={tools.length}
      description="Whoever can chat with this agent can use these, and so read what their integrations can."
      action={
        editable && (
          <Button icon={Plus} onClick={() => setOpened('choose')}>
            Add Tool
          </Button>
        )
      }
    >
      {tools.length > 0 ? (
        <ul className="tool-cards">{tools.map(card)}</ul>
      ) : (
        <p className="none-yet">
          No tools yet. With them it can query a database, draw charts, email and post.
        </p>
      )}
      {opened === 'choose' && (
        <Dialog title="Add a tool" onClose={close}>
          <ToolChooser
            catalogue={catalogue}
            onChoose={(tool) =>
              setOpened({ tool, start: { tool: tool.name, integration: null, defaults: {} } })
            }
          />
        </Dialog>
      )}
      {typeof opened === 'object' && (
        <ToolDialog
          tool={opened.tool}
          start={opened.start}
          attached={opened.position !== undefined}
          onDone={(done) => change({ tools: tools.toSpliced(opened.position ?? tools.length, 1, done) })}
          onClose={close}
        />
      )}
    </Section>
  );
}
