import { Upload } from 'lucide-react';
import { useRef } from 'react';
import { Button } from '@/components/button';

interface FileButtonProps {
  accept: string;
  busy: boolean;
  onChoose: (file: File) => void;
  children: string;
}

export function FileButton({ accept, busy, onChoose, children }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={Upload} busy={busy} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onChoose(target.files[0]);
          // So that the same file can be chosen again.
          target.value = '';
        }}
      />
    </>
  );
}
