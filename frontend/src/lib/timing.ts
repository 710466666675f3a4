import { useEffect, useState } from 'react';

/** The value once it has stopped changing. */
export function useSettled<T>(value: T, milliseconds: number): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}

export function useNow(everyMilliseconds: number): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), everyMilliseconds);
    return () => clearInterval(timer);
  }, [everyMilliseconds]);
  return now;
}

/**
 * Runs `work` once at a time, with a pause after each. However many calls come in meanwhile, one
 * more round follows them, so the last call is never lost.
 */
export function coalesce(work: () => Promise<void>, pauseMilliseconds: number): () => void {
  let busy = false;
  let wanted = false;
  function call() {
    wanted = busy;
    if (busy) return;
    busy = true;
    void work().finally(() =>
      setTimeout(() => {
        busy = false;
        if (wanted) call();
      }, pauseMilliseconds),
    );
  }
  return call;
}
