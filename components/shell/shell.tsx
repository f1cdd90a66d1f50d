'use client';

import { clsx } from 'clsx';
import {
  Activity,
  ChartLine,
  ChartNoAxesGantt,
  ClipboardList,
  Cylinder,
  Disc3,
  FlaskConical,
  History,
  LogOut,
  type LucideIcon,
  Route,
  Rows3,
  Ruler,
  SlidersHorizontal,
  Users,
} from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { type Actor, can, type Permission } from '@/lib/server/permissions';
import { Button } from '../ui/button';
import { signOut } from '../users/session';
import { HealthBanner } from './health-banner';
import { LanguageChoice } from './language-choice';
import { Logo } from './logo';

const PLACES = [
  { page: 'orders', icon: ClipboardList, permission: 'readOrders' },
  { page: 'coils', icon: Disc3, permission: 'readCoils' },
  { page: 'strips', icon: Rows3, permission: 'readCoils' },
  { page: 'products', icon: Cylinder, permission: 'readOrders' },
  { page: 'plans', icon: ChartNoAxesGantt, permission: 'readPlans' },
  { page: 'trace', icon: Route, permission: 'readTrace' },
  { page: 'report', icon: ChartLine, permission: 'readReport' },
  { page: 'widths', icon: Ruler, permission: 'adviseWidths' },
  { page: 'audit', icon: History, permission: 'readAudit' },
  { page: 'research', icon: FlaskConical, permission: 'research' },
  { page: 'rules', icon: SlidersHorizontal, permission: 'readRules' },
  { page: 'users', icon: Users, permission: 'manageUsers' },
  { page: 'system', icon: Activity, permission: 'watchSystem' },
] as const satisfies { page: string; icon: LucideIcon; permission: Permission }[];

export function Shell({
  actor,
  banner,
  children,
}: {
  actor: Actor;
  banner: ReactNode;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations();
  const section = usePathname().split('/')[1];
  return (
    <div className="flex h-dvh flex-col lg:flex-row print:block print:h-auto">
      <aside className="flex shrink-0 flex-wrap items-center gap-x-4 gap-y-2 border-line border-b bg-surface px-3 py-2 lg:w-48 lg:overflow-y-auto lg:flex-col lg:flex-nowrap lg:items-stretch lg:gap-5 lg:border-r lg:border-b-0 lg:py-4 print:hidden">
        <a href="#content" className="sr-only focus:not-sr-only">
          {t('shell.skip')}
        </a>
        <Link href="/" className="px-2">
          <Logo />
        </Link>
        <nav
          aria-label={t('shell.navigation')}
          className="flex flex-1 flex-wrap gap-0.5 max-lg:order-last max-lg:basis-full lg:flex-col lg:flex-nowrap"
        >
          {PLACES.filter(({ permission }) => can(actor, permission)).map(({ page, icon: Icon }) => (
            <Link
              key={page}
              href={`/${page}`}
              aria-current={section === page ? 'page' : undefined}
              className={clsx(
                'flex min-h-8 items-center gap-2.5 rounded-md px-2.5 font-medium leading-tight',
                section === page ? 'bg-accent-soft text-accent' : 'text-muted hover:bg-raised hover:text-ink',
              )}
            >
              <Icon className="size-4 shrink-0 max-lg:hidden" aria-hidden />
              {t(`pages.${page}`)}
            </Link>
          ))}
        </nav>
        <div className="flex flex-wrap items-center gap-1 max-lg:ml-auto">
          <div className="lg:basis-full">
            <LanguageChoice />
          </div>
          <Link href="/account" className="min-w-0 flex-1 rounded-md px-2.5 py-1 hover:bg-raised">
            <span className="block truncate font-medium">{actor.name}</span>
            <span className="block text-muted text-xs">{t(`roles.${actor.role}`)}</span>
          </Link>
          <Button
            look="quiet"
            icon={LogOut}
            aria-label={t('shell.signOut')}
            title={t('shell.signOut')}
            onClick={signOut}
            className="px-2!"
          />
        </div>
      </aside>
      <main
        id="content"
        className="relative flex min-h-0 min-w-0 flex-1 flex-col gap-4 overflow-y-auto p-4 lg:px-6 print:overflow-visible print:p-0"
      >
        <HealthBanner />
        {banner}
        {children}
      </main>
    </div>
  );
}
