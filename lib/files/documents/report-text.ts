import type { Period } from '@/lib/calendar';
import {
  type AgeBand,
  FIGURES,
  type Figure,
  type FigureName,
  type Format,
  type Report,
  savedOnHistory,
  type WasteKind,
} from '@/lib/mill/report';
import type { Wording } from '@/lib/wording';

/** The report's sentences, the same on the screen and on paper. */
export class ReportText {
  constructor(
    private readonly report: Report,
    private readonly wording: Wording,
  ) {}

  period({ from, to }: Period): string {
    return `${this.wording.q.day(from)} – ${this.wording.q.day(to)}`;
  }

  /** The name of a week or a month of the trend. */
  part({ from }: Period): string {
    return this.report.filter.by === 'month' ? this.wording.q.month(from) : this.wording.q.day(from);
  }

  scope(): string {
    const { t, q } = this.wording;
    const { grade, thickness, data } = this.report.filter;
    const narrowed = [grade, thickness && q.mm(thickness), data === 'demo' && t('demo.label')];
    return [this.period(this.report.filter), t('report.planCount', { count: this.report.now.plans }), ...narrowed]
      .filter(Boolean)
      .join(' · ');
  }

  value(format: Format, value: number | null): string {
    const { q } = this.wording;
    if (value === null) return '–';
    const formats = {
      tonnes: () => q.tonnes(value, Math.abs(value) < 100_000 ? 2 : 0),
      percent: () => q.percent(value),
      money: () => q.money(value, this.report.currency),
      number: () => q.fixed(value, 2),
    };
    return formats[format]();
  }

  /** A headline figure, and how it stands against the period before. `good` is undefined where neither way is. */
  figure(name: FigureName): {
    label: string;
    value: string;
    before: string;
    counted: string;
    good?: boolean;
    rose?: boolean;
  } {
    const { t } = this.wording;
    const { format, of, better } = FIGURES[name] as Figure;
    const [now, before] = [of(this.report.now), this.report.before.plans > 0 ? of(this.report.before) : null];
    const rose = now === null || before === null || now === before ? undefined : now > before;
    return {
      label: t(`report.figures.${name}`),
      value: this.value(format, now),
      before:
        before === null
          ? t('report.nothingBefore')
          : t(`report.${rose === undefined ? 'before' : rose ? 'up' : 'down'}`, { value: this.value(format, before) }),
      counted: t(`report.counted.${name}`),
      rose,
      good: better && rose !== undefined ? rose === (better === 'more') : undefined,
    };
  }

  /** What a reader must know to take the figures rightly. */
  caveats(): string[] {
    const { t, q } = this.wording;
    const { now, currency, historicalScrapPercent: percent } = this.report;
    return [
      now.slitKg < now.consumedKg &&
        t('report.notAllSlit', { slit: q.tonnes(now.slitKg), waiting: q.tonnes(now.consumedKg - now.slitKg) }),
      now.uncomparedKg > 0 && t('report.uncompared', { weight: q.tonnes(now.uncomparedKg) }),
      now.otherCurrencyKg > 0 && t('report.otherCurrency', { weight: q.tonnes(now.otherCurrencyKg), currency }),
      percent !== null &&
        t('report.onHistory', {
          rate: q.percent(percent / 100),
          weight: this.value('tonnes', savedOnHistory(now, percent)),
        }),
    ].filter((sentence) => sentence !== false);
  }

  waster(kind: WasteKind, name: string): string {
    return kind === 'thickness' || kind === 'width' ? this.wording.q.mm(Number(name)) : name;
  }

  age({ days }: AgeBand): string {
    const { t } = this.wording;
    if (!days) return t('report.noDate');
    return days[1] === null
      ? t('report.olderThan', { days: days[0] - 1 })
      : t('report.daysOld', { from: days[0], to: days[1] });
  }
}
