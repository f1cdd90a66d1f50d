import { Plus, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { ThicknessBand } from '@/lib/mill/rules';
import { range } from '@/lib/numbers';
import { Button } from '../ui/button';
import { type FormValues, NumberField } from '../ui/form';

const PARTS = ['upTo', 'edgeTrim', 'maxStrips'] as const;
const ROW = 'grid grid-cols-[1fr_1fr_1fr_2.5rem] items-start gap-3';

export function bandsOf({ number }: FormValues): unknown[] {
  return range(Number(number('bandCount'))).map((at) =>
    Object.fromEntries(PARTS.map((part) => [part, number(`bands.${at}.${part}`)])),
  );
}

export function BandFields({
  initial,
  editable,
  onResize,
}: {
  initial: ThicknessBand[];
  editable: boolean;
  onResize(): void;
}): ReactNode {
  const t = useTranslations('rules');
  // The key stays with a band when those above it go, and so does what was typed in it.
  const [bands, setBands] = useState(initial.map((band, key) => ({ ...band, key })));
  const last = bands[bands.length - 1];
  const change = (next: typeof bands): void => {
    setBands(next);
    onResize();
  };
  return (
    <div className="flex flex-col gap-2">
      <input type="hidden" name="bandCount" value={bands.length} />
      <div className={`${ROW} font-medium`} aria-hidden>
        {PARTS.map((part) => (
          <span key={part}>{t(`band.${part}`)}</span>
        ))}
      </div>
      {bands.map((band, at) => (
        <div key={band.key} className={ROW}>
          {PARTS.map((part) =>
            part === 'upTo' && band === last ? (
              <span key={part} className="px-2 py-1.5 text-muted">
                {t(at === 0 ? 'anyThickness' : 'anyThicker')}
              </span>
            ) : (
              <NumberField
                key={part}
                name={`bands.${at}.${part}`}
                label={t('bandLabel', { part: t(`band.${part}`), band: at + 1 })}
                hideLabel
                initial={band[part]}
                disabled={!editable}
              />
            ),
          )}
          {editable && band !== last && (
            <Button
              look="quiet"
              icon={Trash2}
              aria-label={t('removeBand', { band: at + 1 })}
              onClick={() => change(bands.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      {editable && (
        <Button
          icon={Plus}
          className="self-start"
          onClick={() => change(bands.toSpliced(-1, 0, { ...last, key: Math.max(...bands.map(({ key }) => key)) + 1 }))}
        >
          {t('addBand')}
        </Button>
      )}
    </div>
  );
}
