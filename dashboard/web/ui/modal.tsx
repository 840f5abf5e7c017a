import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useBackToClose } from '../navigation.ts';

interface ModalProps {
  title: string;
  /** Called once it has closed: by `close`, by Escape or by Back. */
  closed(): void;
  children(close: () => void): ComponentChildren;
}

/** A dialog that is open for as long as it is drawn. */
export function Modal({ title, closed, children }: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const close = (): void => dialog.current?.close();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useBackToClose(dialog);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={closed}>
      <h2 id={id}>{title}</h2>
      {children(close)}
    </dialog>
  );
}
