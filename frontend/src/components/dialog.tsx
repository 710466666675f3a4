import * as Radix from '@radix-ui/react-dialog';
import { useMutation } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Button, IconButton } from './button';
import { Form } from './form';
import { ErrorNotice } from './notice';

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  /** Without it the dialog cannot be dismissed. */
  onClose?: () => void;
  footer?: ReactNode;
  children?: ReactNode;
}

/** What has the focus. A menu item is about to vanish, so its menu's button stands for it. */
function opener(): Element | null {
  const menuButton = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

/** Open for as long as it is rendered. A click beside it does not close it, since that would lose typed text. */
export function Dialog({ title, description, wide, onClose, footer, children }: DialogProps) {
  const [returnTo] = useState(opener);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay">
          <Radix.Content
            className={wide ? 'dialog wide' : 'dialog'}
            {...(description ? {} : { 'aria-describedby': undefined })}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => returnTo instanceof HTMLElement && returnTo.focus()}
          >
            <div className="dialog-heading">
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="muted">{description}</Radix.Description>}
            </div>
            {children && <div className="dialog-body stack">{children}</div>}
            {footer && <div className="dialog-footer">{footer}</div>}
            {onClose && (
              <div className="dialog-close">
                <IconButton icon={X} label="Close" onClick={onClose} />
              </div>
            )}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface FormDialogProps extends Omit<DialogProps, 'footer'> {
  submit: string;
  danger?: boolean;
  /** The dialog closes when this resolves. If it rejects, the dialog shows why and keeps what was typed. */
  action: (form: FormData) => Promise<unknown>;
  /** Goes at the other end of the footer. */
  aside?: ReactNode;
  /** What came of `aside`. Like an error, it stays in view however long the form is. */
  outcome?: ReactNode;
}

export function FormDialog({ submit, danger, action, aside, outcome, children, ...dialog }: FormDialogProps) {
  const id = useId();
  const mutation = useMutation({ mutationFn: action });
  const footer = (
    <>
      <div className="dialog-outcome">
        {outcome}
        <ErrorNotice error={mutation.error} />
      </div>
      {aside && <div className="grow">{aside}</div>}
      {dialog.onClose && <Button onClick={dialog.onClose}>Cancel</Button>}
      <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} busy={mutation.isPending}>
        {submit}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      <Form id={id} onSubmit={(form) => mutation.mutate(form, { onSuccess: dialog.onClose })}>
        {children}
      </Form>
    </Dialog>
  );
}
