import type { ReactNode } from 'react';
import { LanguageChoice } from '@/components/shell/language-choice';
import { Logo } from '@/components/shell/logo';

export default function EntryLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-5 p-4">
      <div className="flex items-center justify-between">
        <Logo />
        <LanguageChoice />
      </div>
      <div className="flex flex-col gap-4 rounded-lg border border-line bg-surface p-6">{children}</div>
    </main>
  );
}
