import { ArrowDown } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Button } from '@/components/button';

const NEAR_THE_END = 24;

const isAtEnd = (box: HTMLElement) => box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_THE_END;

/**
 * Stays at the end of its growing content, until the reader scrolls up or unfolds something.
 *
 * @param jumps goes back to the end whenever it changes
 */
export function Scroller({ jumps, children }: { jumps: number; children: ReactNode }) {
  const box = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);
  const [behind, setBehind] = useState(false);

  function follow() {
    following.current = true;
    box.current?.scrollTo({ top: box.current.scrollHeight });
  }
  useLayoutEffect(follow, [jumps]);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      if (following.current) element.scrollTo({ top: element.scrollHeight });
      following.current = isAtEnd(element);
      setBehind(!following.current);
    });
    for (const watched of [element, ...element.children]) observer.observe(watched);
    return () => observer.disconnect();
  }, []);

  return (
    <div className="scroller">
      <div
        ref={box}
        role="region"
        aria-label="Messages"
        tabIndex={0}
        onClick={({ target }) => {
          if (target instanceof Element && target.closest('summary')) following.current = false;
        }}
        onScroll={({ currentTarget }) => {
          // Content that has grown since the last scroll is not the reader leaving the end.
          if (isAtEnd(currentTarget)) following.current = true;
          else if (currentTarget.scrollTop < lastTop.current) following.current = false;
          lastTop.current = currentTarget.scrollTop;
          setBehind(!following.current);
        }}
      >
        {children}
      </div>
      {behind && (
        <Button icon={ArrowDown} onClick={follow}>
          Latest
        </Button>
      )}
    </div>
  );
}
