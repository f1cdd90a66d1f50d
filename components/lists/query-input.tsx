import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from 'react';

const PAUSE_MS = 200;

/** A search or filter box, which reports its text once the typing pauses. */
export function QueryInput({
  value,
  onValue,
  ...input
}: { value: string; onValue(value: string): void } & ComponentProps<'input'>): ReactNode {
  const [typed, setTyped] = useState<string>();
  const report = useEffectEvent(onValue);
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(() => report(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  if (typed === value) setTyped(undefined);
  return (
    <input {...input} autoComplete="off" value={typed ?? value} onChange={(event) => setTyped(event.target.value)} />
  );
}
