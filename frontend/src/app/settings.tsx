import { PricesSection } from '@/features/models/prices-section';
import { RecipientsSection } from '@/features/recipients/recipients-section';
import { SettingsPage, type SettingsSection } from '@/features/settings/settings-page';

const OF_OTHER_FEATURES: SettingsSection[] = [
  { path: 'prices', label: 'Model prices', Content: PricesSection, forAuthors: true },
  { path: 'recipients', label: 'Recipients', Content: RecipientsSection, forAuthors: true },
];

export function Settings() {
  return <SettingsPage added={OF_OTHER_FEATURES} />;
}
