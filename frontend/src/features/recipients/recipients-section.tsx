import './recipients.css';
import { Groups } from './groups';
import { People } from './people';

export function RecipientsSection() {
  return (
    <>
      <People />
      <Groups />
    </>
  );
}
