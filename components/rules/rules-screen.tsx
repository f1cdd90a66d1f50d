'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useId, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { NUMBER_RULES, RULE_TOPICS, SWITCH_RULES } from '@/lib/mill/rules';
import type { Settings } from '@/lib/server/views/settings';
import { CheckField, Form, type FormValues, NumberField, TextField } from '../ui/form';
import { Notice } from '../ui/notice';
import { PageHeader, Panel } from '../ui/page';
import { RowFields, rowsOf } from '../ui/row-fields';

const BAND = [{ name: 'upTo' }, { name: 'edgeTrim' }, { name: 'maxStrips' }] as const;
const STOCK_STRIP = [
  { name: 'grade', text: true },
  { name: 'thickness' },
  { name: 'width' },
  { name: 'capTonnes' },
] as const;
const FIELDS = 'grid gap-3 sm:grid-cols-2';

function settingsOf(values: FormValues): { rules: object; mill: object } {
  return {
    rules: {
      bands: rowsOf(values, 'bands', [...BAND]),
      stockStrips: rowsOf(values, 'stockStrips', [...STOCK_STRIP]),
      currency: values.text('currency'),
      ...Object.fromEntries(NUMBER_RULES.map((name) => [name, values.number(name)])),
      ...Object.fromEntries(SWITCH_RULES.map((name) => [name, values.checked(name)])),
    },
    mill: { timeZone: values.text('timeZone'), historicalScrapPercent: values.number('historicalScrapPercent') },
  };
}

export function RulesScreen({
  settings,
  save,
}: {
  settings: Settings;
  save?(input: unknown): Promise<Outcome<number>>;
}): ReactNode {
  const t = useTranslations();
  const { rules, mill } = settings;
  const [saved, setSaved] = useState(false);
  // That of what the form shows, which a refresh of the page around it does not change.
  const [version, setVersion] = useState(settings.version);
  const [zones, setZones] = useState<string[]>([]);
  useEffect(() => setZones(Intl.supportedValuesOf('timeZone')), []);
  const zoneList = useId();
  const edited = (): void => setSaved(false);
  const about = <
    Name extends (typeof NUMBER_RULES)[number] | (typeof SWITCH_RULES)[number] | 'currency' | keyof typeof mill,
  >(
    name: Name,
  ): { name: Name; label: string; hint: string; disabled: boolean } => ({
    name,
    label: t(`fields.${name as 'currency'}`),
    hint: t(`rules.hints.${name as 'currency'}`),
    disabled: !save,
  });
  const numbers = (topic: keyof typeof RULE_TOPICS): ReactNode =>
    RULE_TOPICS[topic].map((name) => (
      <NumberField
        key={name}
        {...about(name)}
        initial={rules[name]}
        placeholder={name === 'maxSetups' ? t('rules.noLimit') : undefined}
      />
    ));
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      <PageHeader title={t('pages.rules')} summary={t(save ? 'rules.summary' : 'rules.readOnly')} />
      <Form<number>
        submit={async (values) =>
          (await save?.({ ...settingsOf(values), version })) ?? { ok: false, faults: [{ code: 'forbidden' }] }
        }
        onDone={(next) => {
          setVersion(next);
          setSaved(true);
        }}
        onEdit={edited}
        label={save && t('rules.save')}
        extra={saved && <Notice tone="good">{t('rules.saved')}</Notice>}
      >
        <Panel title={t('rules.byThickness')}>
          <RowFields
            name="bands"
            parts={BAND.map((part) => ({ ...part, label: t(`rules.band.${part.name}`) }))}
            initial={rules.bands}
            editable={save !== undefined}
            addLabel={t('rules.addBand')}
            fixedLast={(count) => t(count === 1 ? 'rules.anyThickness' : 'rules.anyThicker')}
            onResize={edited}
          />
        </Panel>
        <Panel title={t('rules.topics.slitter')}>
          <div className={FIELDS}>{numbers('slitter')}</div>
        </Panel>
        <Panel title={t('pages.orders')}>
          <div className={FIELDS}>{numbers('orders')}</div>
        </Panel>
        <Panel title={t('rules.topics.remnants')}>
          <div className={FIELDS}>
            {numbers('remnants')}
            {SWITCH_RULES.map((name) => (
              <CheckField key={name} {...about(name)} initial={rules[name]} />
            ))}
          </div>
        </Panel>
        <Panel title={t('fields.stockStrips')} note={t('rules.stockStripsNote')}>
          <RowFields
            name="stockStrips"
            parts={STOCK_STRIP.map((part) => ({ ...part, label: t(`rules.stockStrip.${part.name}`) }))}
            initial={rules.stockStrips}
            editable={save !== undefined}
            addLabel={t('rules.addStockStrip')}
            onResize={edited}
          />
        </Panel>
        <Panel title={t('rules.topics.money')}>
          <div className={FIELDS}>
            {numbers('money')}
            <TextField {...about('currency')} initial={rules.currency} />
          </div>
        </Panel>
        <Panel title={t('pages.report')}>
          <div className={FIELDS}>
            <TextField {...about('timeZone')} initial={mill.timeZone} list={zoneList} />
            <NumberField
              {...about('historicalScrapPercent')}
              initial={mill.historicalScrapPercent}
              placeholder={t('common.optional')}
            />
          </div>
          <datalist id={zoneList}>
            {zones.map((zone) => (
              <option key={zone} value={zone} />
            ))}
          </datalist>
        </Panel>
      </Form>
    </div>
  );
}
