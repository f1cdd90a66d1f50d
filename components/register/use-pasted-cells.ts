import { useEffect, useEffectEvent } from 'react';

/** Hears a paste of several lines anywhere on the page. One line is left to the field that has the focus. */
export function usePastedCells(enabled: boolean, onCells: (cells: string) => void): void {
  const onPaste = useEffectEvent((event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!enabled || !text.trim().includes('\n')) return;
    event.preventDefault();
    onCells(text);
  });
  useEffect(() => {
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, []);
}
