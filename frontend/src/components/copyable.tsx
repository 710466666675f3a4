import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { Button, IconButton } from './button';

/** `code` is for the element that shows the text. */
function useCopy(text: string) {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      if (code.current) getSelection()?.selectAllChildren(code.current);
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the only way on a page served over plain HTTP
      setCopied(document.execCommand('copy'));
    }
  }

  return { code, copied, copy };
}

/** A short text that copies itself when pressed. */
export function CopyChip({ text }: { text: string }) {
  const { code, copied, copy } = useCopy(text);
  return (
    <Button
      className="button chip"
      icon={copied ? Check : Copy}
      aria-label={`${copied ? 'Copied' : 'Copy'} ${text}`}
      onClick={() => void copy()}
    >
      <code ref={code}>{text}</code>
    </Button>
  );
}

/** Text to take elsewhere, with a button that copies it. */
export function Copyable({ label, text }: { label: string; text: string }) {
  const { code, copied, copy } = useCopy(text);
  return (
    <div className="copyable" role="group" aria-label={label}>
      <code ref={code}>{text}</code>
      <IconButton
        icon={copied ? Check : Copy}
        label={copied ? 'Copied' : 'Copy'}
        onClick={() => void copy()}
      />
    </div>
  );
}
