import { clsx } from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const LOOKS = {
  primary: 'border-transparent bg-accent text-on-accent hover:opacity-90',
  plain: 'border-line bg-surface hover:bg-raised',
  quiet: 'border-transparent text-muted hover:bg-raised hover:text-ink',
  danger: 'border-transparent bg-bad text-on-accent hover:opacity-90',
};

interface Look {
  look?: keyof typeof LOOKS;
  icon?: LucideIcon;
}

function classesOf(look: Look['look'] = 'plain', extra?: string): string {
  const base =
    'inline-flex h-8 shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md border px-3 font-medium disabled:opacity-50 print:hidden';
  return clsx(base, LOOKS[look], extra);
}

export function Button({
  look,
  icon: Icon,
  busy,
  className,
  children,
  disabled,
  ...rest
}: ComponentProps<'button'> & Look & { busy?: boolean }): ReactNode {
  return (
    <button type="button" className={classesOf(look, className)} disabled={disabled || busy} {...rest}>
      {busy ? (
        <LoaderCircle className="size-4 animate-spin" aria-hidden />
      ) : (
        Icon && <Icon className="size-4" aria-hidden />
      )}
      {children}
    </button>
  );
}

export function ButtonLink({
  look,
  icon: Icon,
  className,
  children,
  ...rest
}: ComponentProps<typeof Link> & Look): ReactNode {
  return (
    <Link className={classesOf(look, className)} {...rest}>
      {Icon && <Icon className="size-4" aria-hidden />}
      {children}
    </Link>
  );
}
