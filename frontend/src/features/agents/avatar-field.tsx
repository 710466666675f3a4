import { useMutation, useMutationState } from '@tanstack/react-query';
import { AgentAvatar } from '@/components/agent-avatar';
import { Button } from '@/components/button';
import { ErrorNotice } from '@/components/notice';
import type { Agent } from '@/lib/agents';
import { saveAvatar } from './api';
import { FileButton } from './file-button';

const TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];
const MAX_BYTES = 1 << 20;
const RULE = 'Choose a PNG, JPEG, GIF or WebP picture of up to 1 MB.';

export interface Picture {
  file: File;
  url: string;
}

interface AvatarChange {
  id: string;
  file: File | null;
}

async function readPicture(file: File): Promise<Picture> {
  const fits = TYPES.includes(file.type) && file.size <= MAX_BYTES;
  if (!fits || !(await createImageBitmap(file).catch(() => null)))
    throw new Error(`"${file.name}" cannot be the avatar. ${RULE}`);
  const bytes = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return { file, url: `data:${file.type};base64,${btoa(bytes.join(''))}` };
}

export function useAvatarSaving() {
  return useMutation({
    mutationKey: ['avatar'],
    mutationFn: ({ id, file }: AvatarChange) => saveAvatar(id, file),
  });
}

interface AvatarFieldProps {
  name: string;
  url: string | null;
  saving?: { status: string; error: Error | null };
  /** Without it the avatar is only shown. */
  onChange?: (picture: Picture | null) => void;
}

export function AvatarField({ name, url, saving, onChange }: AvatarFieldProps) {
  const reading = useMutation({ mutationFn: readPicture, onSuccess: (picture) => onChange?.(picture) });
  return (
    <fieldset className="field avatar-field">
      <legend>Avatar</legend>
      <div className="row">
        <AgentAvatar agent={{ name, avatar_url: url }} />
        {onChange && (
          <>
            <FileButton accept={TYPES.join()} busy={saving?.status === 'pending'} onChoose={reading.mutate}>
              Upload picture
            </FileButton>
            {url && (
              <Button variant="quiet" onClick={() => onChange(null)}>
                Remove
              </Button>
            )}
            <small>{RULE}</small>
          </>
        )}
      </div>
      <ErrorNotice error={reading.error ?? saving?.error ?? null} />
    </fieldset>
  );
}

/** Saves at once. It also follows an upload that the New Agent page began. */
export function SavedAvatarField({ agent: { id, name, avatar_url, access } }: { agent: Agent }) {
  const { mutate } = useAvatarSaving();
  const saves = useMutationState({ filters: { mutationKey: ['avatar'] } });
  return (
    <AvatarField
      name={name}
      url={avatar_url}
      saving={saves.findLast(({ variables }) => (variables as AvatarChange).id === id)}
      onChange={access === 'edit' ? (picture) => mutate({ id, file: picture?.file ?? null }) : undefined}
    />
  );
}
