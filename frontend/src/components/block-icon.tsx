import {
  Bot,
  Box,
  ChartColumn,
  Database,
  Globe,
  Hash,
  type LucideIcon,
  Mail,
  Repeat,
  SlidersHorizontal,
  Split,
  Type,
} from 'lucide-react';

const TYPES: Record<string, { title: string; icon: LucideIcon } | undefined> = {
  parameter: { title: 'Parameter', icon: SlidersHorizontal },
  text: { title: 'Text', icon: Type },
  sql: { title: 'SQL', icon: Database },
  chart: { title: 'Chart', icon: ChartColumn },
  api: { title: 'API', icon: Globe },
  email: { title: 'Email', icon: Mail },
  slack: { title: 'Slack', icon: Hash },
  agent_step: { title: 'Agent Step', icon: Bot },
  agent_run: { title: 'Agent Run', icon: Bot },
  if: { title: 'Condition', icon: Split },
  for: { title: 'Loop', icon: Repeat },
};

export function blockTitle(type: string): string {
  return TYPES[type]?.title ?? type;
}

export function BlockIcon({ type }: { type: string }) {
  const Icon = TYPES[type]?.icon ?? Box;
  return (
    <span className="tile">
      <Icon />
    </span>
  );
}
