import { clsx } from 'clsx';
import { type ReactNode, useId } from 'react';

export function PageHeader({
  title,
  badge,
  summary,
  children,
}: {
  title: string;
  badge?: ReactNode;
  summary?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <header className="flex flex-wrap items-center justify-between gap-3">
      <div className="min-w-0">
        <div className="flex items-center gap-2">
          <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
          {badge}
        </div>
        {summary && <p className="text-muted">{summary}</p>}
      </div>
      <div className="flex flex-wrap gap-2">{children}</div>
    </header>
  );
}

export function Panel({
  title,
  note,
  className,
  children,
}: {
  title: string;
  note?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section
      aria-labelledby={id}
      className={clsx('flex min-w-0 shrink-0 flex-col gap-3 rounded-lg border border-line bg-surface p-4', className)}
    >
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h2 id={id} className="font-semibold text-[0.9375rem]">
          {title}
        </h2>
        {note && <div className="text-muted">{note}</div>}
      </div>
      {children}
    </section>
  );
}
