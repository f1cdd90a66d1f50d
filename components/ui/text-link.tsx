import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { withQuery } from '../api';

export const LINK = 'font-medium text-accent hover:underline';

export function TextLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} className={LINK} {...props} />;
}

/** A heat number, a coil, a strip or an order, leading to its trace. */
export function TraceLink({ name, tabIndex }: { name: string | null; tabIndex?: number }): ReactNode {
  return (
    name && (
      <TextLink href={withQuery('/trace', { q: name })} tabIndex={tabIndex}>
        {name}
      </TextLink>
    )
  );
}
