import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { ReportText } from '@/lib/files/documents/report-text';
import { type AgeBand, type Report, share, WASTE_KINDS, type WasteKind } from '@/lib/mill/report';
import { withQuery } from '../api';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { TextLink } from '../ui/text-link';
import { drillAddress } from './drill-address';

interface Props {
  report: Report;
  text: ReportText;
}

const WASTERS_SHOWN = 6;
const DRILLS = { grade: 'plans', thickness: 'plans', width: 'coils', product: 'products' } as const;

export function WastersPanel({ report, text }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const table = (kind: WasteKind): ReactNode => {
    const wasters = report.wasters[kind].slice(0, WASTERS_SHOWN);
    return (
      <Table
        key={kind}
        label={t(`report.mostScrap.${kind}`)}
        rows={wasters}
        rowKey={({ name }) => name}
        columns={[
          {
            header: t(`report.kinds.${kind}`),
            cell: ({ name }) => (
              <TextLink href={drillAddress(report.filter, DRILLS[kind], { [kind]: name, sort: '-scrapKg' })}>
                {text.waster(kind, name)}
              </TextLink>
            ),
          },
          { header: t('steel.scrapKg'), numeric: true, cell: ({ scrapKg }) => q.tonnes(scrapKg, 1) },
          {
            header: t('report.scrapRate'),
            numeric: true,
            cell: ({ scrapKg, baseKg }) => text.value('percent', share(scrapKg, baseKg)),
          },
        ]}
      />
    );
  };
  return (
    <Panel title={t('report.wasters')} className="break-inside-avoid">
      <div className="grid items-start gap-x-8 gap-y-4 sm:grid-cols-2 xl:grid-cols-4">{WASTE_KINDS.map(table)}</div>
      <p className="text-muted text-xs">{t('report.counted.wasters')}</p>
    </Panel>
  );
}

export function WeighedPanel({ report: { now, before, filter }, text }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const rows: [string, (totals: typeof now) => string][] = [
    [t('steel.plannedScrapKg'), ({ plannedScrapKg }) => q.tonnes(plannedScrapKg)],
    [t('steel.weighedScrapKg'), ({ weighedScrapKg }) => q.tonnes(weighedScrapKg)],
    [t('report.difference'), ({ weighedScrapKg, plannedScrapKg }) => q.tonnes(weighedScrapKg - plannedScrapKg)],
    [
      t('report.ofPlanned'),
      ({ weighedScrapKg, plannedScrapKg }) =>
        text.value('percent', share(weighedScrapKg - plannedScrapKg, plannedScrapKg)),
    ],
  ];
  const coils = (
    <TextLink href={drillAddress(filter, 'coils', { weighed: 'yes' })}>
      {t('report.weighedCoils', { weighed: now.weighedCoils, coils: now.coils })}
    </TextLink>
  );
  return (
    <Panel title={t('report.weighed')} note={coils}>
      <Table
        label={t('report.weighed')}
        rows={rows}
        rowKey={([name]) => name}
        columns={[
          { header: t('steel.part'), hideHeader: true, cell: ([name]) => name },
          { header: t('report.thisPeriod'), numeric: true, cell: ([, of]) => (now.weighedCoils > 0 ? of(now) : '–') },
          {
            header: t('report.periodBefore'),
            numeric: true,
            cell: ([, of]) => (before.weighedCoils > 0 ? of(before) : '–'),
          },
        ]}
      />
      <p className="text-muted text-xs">{t('report.counted.weighed')}</p>
    </Panel>
  );
}

export function StockPanel({ report: { stock, today, filter }, text }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const linked = (kg: number, { days, from, to }: AgeBand, path: string, date: string, more = {}): ReactNode => {
    const { grade, thickness, data } = filter;
    const query = {
      status: 'free',
      grade,
      thickness,
      demo: data === 'demo' ? 'yes' : 'no',
      ...more,
      ...(days ? { [date]: `${from ?? ''}..${to ?? ''}` } : { sort: `-${date}` }),
    };
    return kg > 0 ? <TextLink href={withQuery(path, query)}>{q.tonnes(kg)}</TextLink> : '–';
  };
  return (
    <Panel title={t('report.stockOn', { day: q.day(today) })}>
      <Table
        label={t('report.stock')}
        rows={stock}
        rowKey={(band) => text.age(band)}
        columns={[
          { header: t('report.age'), cell: (band) => text.age(band) },
          {
            header: t('report.surplusStrips'),
            numeric: true,
            cell: (band) => linked(band.stripKg, band, '/strips', 'slitOn'),
          },
          {
            header: t('steel.remnantKg'),
            numeric: true,
            cell: (band) => linked(band.remnantKg, band, '/coils', 'receivedOn', { remnant: 'yes' }),
          },
        ]}
      />
      <p className="text-muted text-xs">{t('report.counted.stock')}</p>
    </Panel>
  );
}
