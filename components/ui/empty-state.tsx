import type { ReactNode } from 'react';

interface Props {
  title: string;
  text: string;
  level?: 'h1' | 'h2';
  /** What to do next. */
  children?: ReactNode;
}

export function EmptyState({ title, text, level: Heading = 'h2', children }: Props): ReactNode {
  return (
    <div className="flex flex-col items-center gap-2 rounded-lg border border-line bg-surface px-6 py-16 text-center">
      <Heading className="font-semibold text-base">{title}</Heading>
      <p className="max-w-md text-muted">{text}</p>
      <div className="mt-3 flex flex-wrap justify-center gap-2">{children}</div>
    </div>
  );
}
