'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import type { Rules } from '@/lib/mill/rules';
import { Form, type FormValues, NumberField, TextField } from '../ui/form';
import { Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { BandFields, bandsOf } from './band-fields';

const SLITTING = ['endCrop', 'tubeMillLossPercent', 'tolerancePercent', 'narrowestRemnant'] as const;
const MONEY = ['defaultPricePerTonne', 'setupTonnes', 'surplusValuePercent', 'scrapValuePercent'] as const;
export const NUMBER_RULES = [...SLITTING, ...MONEY];

function rulesOf(values: FormValues): unknown {
  return {
    bands: bandsOf(values),
    currency: values.text('currency'),
    ...Object.fromEntries(NUMBER_RULES.map((name) => [name, values.number(name)])),
  };
}

export function RulesScreen({ rules, save }: { rules: Rules; save?(input: unknown): Promise<Outcome> }): ReactNode {
  const t = useTranslations();
  const [saved, setSaved] = useState(false);
  const field = (name: (typeof NUMBER_RULES)[number]): ReactNode => (
    <NumberField
      key={name}
      name={name}
      label={t(`fields.${name}`)}
      hint={t(`rules.hints.${name}`)}
      initial={rules[name]}
      disabled={!save}
    />
  );
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      <PageHeader title={t('pages.rules')} summary={t(save ? 'rules.summary' : 'rules.readOnly')} />
      <Form
        submit={async (values) => (await save?.(rulesOf(values))) ?? { ok: false, faults: [{ code: 'forbidden' }] }}
        onDone={() => setSaved(true)}
        onEdit={() => setSaved(false)}
        label={save && t('rules.save')}
        extra={saved && <Notice tone="good">{t('rules.saved')}</Notice>}
      >
        <Panel title={t('rules.byThickness')}>
          <BandFields initial={rules.bands} editable={save !== undefined} onResize={() => setSaved(false)} />
        </Panel>
        <Panel title={t('rules.slitting')}>
          <div className="grid gap-3 sm:grid-cols-2">{SLITTING.map(field)}</div>
        </Panel>
        <Panel title={t('rules.money')}>
          <div className="grid gap-3 sm:grid-cols-2">
            {MONEY.map(field)}
            <TextField
              name="currency"
              label={t('fields.currency')}
              hint={t('rules.hints.currency')}
              initial={rules.currency}
              disabled={!save}
            />
          </div>
        </Panel>
      </Form>
    </div>
  );
}
