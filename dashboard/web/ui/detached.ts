import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/**
 * Gives the function that opens a dialog. The dialog is drawn apart from the page, so that it and what was typed in it
 * stay when a live update takes away the button that opened it.
 */
export function useDialog(draw: (closed: () => void) => VNode): () => void {
  const open = useRef<{ holder: HTMLElement; closed(): void } | null>(null);
  useLayoutEffect(() => {
    if (open.current) render(draw(open.current.closed), open.current.holder);
  });
  return () => {
    if (open.current) return;
    const holder = document.body.appendChild(document.createElement('div'));
    const closed = (): void => {
      render(null, holder);
      holder.remove();
      open.current = null;
    };
    open.current = { holder, closed };
    render(draw(closed), holder);
  };
}
