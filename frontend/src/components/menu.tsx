import * as Radix from '@radix-ui/react-dropdown-menu';
import { Ellipsis } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './button';

interface MenuProps {
  trigger: ReactElement;
  align?: 'start' | 'end';
  /** Set when choosing an item moves the focus elsewhere, so that the trigger does not take it back. */
  movesFocus?: boolean;
  children: ReactNode;
}

export function Menu({ trigger, align = 'end', movesFocus, children }: MenuProps) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={(event) =>
            movesFocus && document.activeElement !== document.body && event.preventDefault()
          }
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The "…" menu of a row or page. */
export function MoreMenu({ of, children }: { of: string; children: ReactNode }) {
  return <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${of}`} />}>{children}</Menu>;
}

export function MenuItem({ danger, ...rest }: { danger?: boolean } & Radix.DropdownMenuItemProps) {
  return <Radix.Item className={danger ? 'menu-item danger' : 'menu-item'} {...rest} />;
}
