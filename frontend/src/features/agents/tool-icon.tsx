import { BlockIcon } from '@/components/block-icon';
import { IntegrationIcon } from '@/components/integration-icon';
import type { Tool } from '@/lib/agents';

export function ToolIcon({ tool }: { tool?: Tool }) {
  if (tool?.name === 'create_chart') return <BlockIcon type="chart" />;
  return <IntegrationIcon type={tool?.integration_type ?? ''} />;
}
