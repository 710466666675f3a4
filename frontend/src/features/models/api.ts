import { useQuery } from '@tanstack/react-query';
import { fetchAll, request, route } from '@/lib/api';
import type { Price } from '@/lib/models';
import { refresh } from '@/lib/queries';

export interface ListedPrice extends Price {
  model: string;
  vendor: string | null;
  long_prompt: { above: number; input_factor: number; output_factor: number } | null;
  as_of: string;
  edited: boolean;
}

export const VENDORS: Record<string, string | undefined> = {
  anthropic: 'Anthropic',
  openai: 'OpenAI',
  gemini: 'Google Gemini',
  openai_compatible: 'OpenAI-compatible',
};

export function usePrices() {
  return useQuery({ queryKey: ['model-prices'], queryFn: () => fetchAll<ListedPrice>('/model-prices') });
}

export async function savePrice(model: string, json: Price & { vendor?: string }) {
  await request('PUT', route`/model-prices/${model}`, { json });
  await refresh('model-prices');
}

export async function resetPrice(model: string) {
  await request('DELETE', route`/model-prices/${model}`);
  await refresh('model-prices');
}
