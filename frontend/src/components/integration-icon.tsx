import {
  Asterisk,
  Atom,
  Database,
  Globe,
  Hash,
  type LucideIcon,
  Mail,
  Plug,
  Server,
  Sparkle,
} from 'lucide-react';

const ICONS: Record<string, LucideIcon | undefined> = {
  database: Database,
  smtp: Mail,
  slack: Hash,
  http: Globe,
  anthropic: Asterisk,
  openai: Atom,
  gemini: Sparkle,
  openai_compatible: Server,
};

export function IntegrationIcon({ type }: { type: string }) {
  const Icon = ICONS[type] ?? Plug;
  return (
    <span className="tile">
      <Icon />
    </span>
  );
}
