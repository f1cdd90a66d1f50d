import { clsx } from 'clsx';
import { Ban, Pin, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Fault } from '@/lib/faults';
import { materialKey } from '@/lib/mill/material';
import type { GroupPlan } from '@/lib/mill/plan';
import type { Group, Supply } from '@/lib/mill/planning/group';
import { toMillimetre } from '@/lib/mill/units';
import { largest } from '@/lib/numbers';
import { Button } from '../../ui/button';
import { useDescribeFault } from '../../ui/faults';
import { CONTROL } from '../../ui/form';
import { useQuantities } from '../../ui/quantities';
import { stripKeysOf } from '../strip-keys';
import { type Draft, type DraftCut, type DraftEdit, setupOf } from './draft';
import { StripBar, type StripFocus } from './strip-bar';

interface Props {
  group: Group;
  plan: GroupPlan;
  draft: Draft;
  /** A change of strips is for all coils of the set-up. */
  together: boolean;
  breaches: Map<number | undefined, Fault[]>;
  dispatch(edit: DraftEdit): void;
}

const SMALL = clsx(CONTROL, 'h-7!');
const TOOL = 'h-7! px-1.5! aria-pressed:bg-accent-soft aria-pressed:text-accent';

/** One row for each coil of a group, to change, pin or exclude. */
export function GroupEditor({ group, plan, draft, together, breaches, dispatch }: Props): ReactNode {
  const t = useTranslations('editor');
  const q = useQuantities();
  const describe = useDescribeFault();
  const [focus, setFocus] = useState<StripFocus>();
  const [choosing, setChoosing] = useState<number>();
  const key = materialKey(group);
  const cuts = draft.cuts.filter((cut) => cut.group === key);
  const supplies = new Map(group.supplies.map((supply) => [supply.coil.id, supply]));
  const free = group.supplies.filter(
    ({ coil: { id }, available }) =>
      !draft.excluded.includes(id) && cuts.filter(({ coil }) => coil === id).length < available,
  );
  const widest = largest(group.supplies.map(({ coil }) => coil.width));
  const keys = stripKeysOf(plan);
  const setups = [...new Set(cuts.map(({ strips }) => String(strips)))];
  const rewinds = group.rules.rewinding && group.goal !== 'steel';
  const keysOf = (rows: DraftCut[]): number[] => rows.map((row) => row.key);
  const reachOf = (cut: DraftCut): number[] => keysOf(together ? setupOf(draft, cut) : [cut]);
  const optionOf = ({ coil }: Supply): ReactNode => (
    <option key={coil.id} value={coil.id}>
      {`${coil.id} · ${q.mm(coil.width)} · ${q.tonnes(coil.weightKg)}`}
    </option>
  );
  const moveStrip = (from: DraftCut | undefined, to: DraftCut | undefined, width: number): boolean => {
    if (!from || !to || from === to) return false;
    // Between two coils of one set-up, moving it on all of them would change nothing.
    const apart = reachOf(from).includes(to.key);
    dispatch({
      type: 'moveStrip',
      width,
      keys: apart ? [from.key] : reachOf(from),
      to: apart ? [to.key] : reachOf(to),
    });
    return true;
  };

  return (
    <div className="flex flex-col gap-1">
      <p className="flex justify-end gap-1 pr-53 text-muted text-xs max-xl:hidden" aria-hidden>
        <span className={rewinds ? 'mr-23' : 'mr-21'}>{t('spareHeader')}</span>
        {rewinds && <span className="w-20 text-center">{t('stopAtHeader')}</span>}
      </p>
      {cuts.map((cut, row) => {
        const supply = supplies.get(cut.coil) as Supply;
        const like = setupOf(draft, cut);
        const faults = breaches.get(cut.key) ?? [];
        const coil = { coil: cut.coil };
        const setupPinned = like.every(({ pinned }) => pinned);
        const setup = setups.indexOf(String(cut.strips)) + 1;
        return (
          <fieldset
            key={cut.key}
            aria-label={t('row', coil)}
            className={clsx(
              'grid min-w-0 items-center gap-x-3 gap-y-1 rounded-md p-1.5 xl:grid-cols-[15.5rem_1fr_auto]',
              faults.length > 0 ? 'bg-bad-soft' : cut.pinned && 'bg-accent-soft',
            )}
          >
            {/* A large yard has too many coils to list in every row, so they are listed once the box has the focus. */}
            <select
              aria-label={t('exchange', coil)}
              value={cut.coil}
              onFocus={() => setChoosing(cut.key)}
              onPointerDown={() => setChoosing(cut.key)}
              onChange={(event) => dispatch({ type: 'exchange', keys: [cut.key], coil: event.target.value })}
              className={SMALL}
            >
              {[supply, ...(choosing === cut.key ? free.filter((other) => other !== supply) : [])].map(optionOf)}
            </select>
            <StripBar
              group={group}
              cut={cut}
              supply={supply}
              widest={widest}
              keys={keys}
              focus={focus?.row === cut.key ? focus : undefined}
              onFocus={(position, rows = 0) => setFocus({ row: (cuts[row + rows] ?? cut).key, position })}
              onEdit={(type, width) => dispatch({ type, width, keys: reachOf(cut) })}
              onSend={(width, rows) =>
                moveStrip(cut, cuts[row + rows], width) &&
                setFocus({
                  row: cuts[row + rows].key,
                  position: cuts[row + rows].strips.filter((strip) => strip > width).length,
                })
              }
              onReceive={(from, width) =>
                moveStrip(
                  cuts.find((other) => other.key === from),
                  cut,
                  width,
                )
              }
            />
            <div className="flex items-center gap-1">
              <select
                aria-label={t('addStripTo', coil)}
                value=""
                onChange={(event) =>
                  dispatch({ type: 'addStrip', keys: reachOf(cut), width: Number(event.target.value) })
                }
                className={clsx(SMALL, 'w-20')}
              >
                <option value="">{t('addStrip')}</option>
                {[...keys].map(([width, { letter, products }]) => (
                  <option key={width} value={width}>
                    {[letter, q.mm(width), ...products].join(' · ')}
                  </option>
                ))}
              </select>
              {rewinds && (
                <>
                  <span className="pl-2 text-muted text-xs xl:hidden" aria-hidden>
                    {t('stopAtHeader')}
                  </span>
                  <StopAt
                    key={`${cut.coil} ${cut.stopAt}`}
                    cut={cut}
                    supply={supply}
                    onStop={(metres) => dispatch({ type: 'stopAt', keys: [cut.key], metres })}
                  />
                </>
              )}
              <Button
                look="quiet"
                className={clsx(TOOL, 'w-20')}
                aria-pressed={setupPinned}
                aria-label={t('pinSetup', { setup })}
                title={t('pinSetup', { setup })}
                onClick={() => dispatch({ type: 'pin', keys: keysOf(like), pinned: !setupPinned })}
              >
                {t('setup', { setup })}
              </Button>
              <Button
                look="quiet"
                icon={Pin}
                className={TOOL}
                aria-pressed={cut.pinned}
                aria-label={t('pin', coil)}
                title={t('pin', coil)}
                onClick={() => dispatch({ type: 'pin', keys: [cut.key], pinned: !cut.pinned })}
              />
              <Button
                look="quiet"
                icon={Ban}
                className={TOOL}
                aria-label={t('exclude', coil)}
                title={t('exclude', coil)}
                onClick={() => dispatch({ type: 'exclude', ...coil })}
              />
              <Button
                look="quiet"
                icon={Trash2}
                className={TOOL}
                aria-label={t('remove', coil)}
                title={t('remove', coil)}
                onClick={() => dispatch({ type: 'removeCoil', keys: [cut.key] })}
              />
            </div>
            {faults.length > 0 && (
              <p role="alert" className="col-span-full text-bad">
                {faults.map(describe).join(' ')}
              </p>
            )}
          </fieldset>
        );
      })}
      {free.length > 0 && (
        <select
          aria-label={t('addCoil')}
          value=""
          onChange={(event) => dispatch({ type: 'addCoil', group: key, coil: event.target.value })}
          className={clsx(SMALL, 'm-1.5 w-62')}
        >
          <option value="">{t('addCoil')}</option>
          {free.map(optionOf)}
        </select>
      )}
    </div>
  );
}

/** Empty for a coil that is slit whole. */
function StopAt({ cut, supply, onStop }: { cut: DraftCut; supply: Supply; onStop(metres?: number): void }): ReactNode {
  const t = useTranslations('editor');
  const q = useQuantities();
  const commit = (input: HTMLInputElement): void => {
    const metres = toMillimetre(input.valueAsNumber);
    const stopAt = metres > 0 && metres < supply.metres ? metres : undefined;
    const isOutside = metres <= 0 || metres > Math.ceil(supply.metres);
    input.setCustomValidity(isOutside ? t('stopOutside', { length: q.metres(supply.metres) }) : '');
    if (!isOutside && stopAt !== cut.stopAt) onStop(stopAt);
    else input.value = String(cut.stopAt ?? '');
    input.reportValidity();
  };
  return (
    <input
      type="number"
      step="any"
      aria-label={t('stopAt', { coil: cut.coil })}
      title={t('stopAt', { coil: cut.coil })}
      placeholder={q.metres(supply.metres)}
      defaultValue={cut.stopAt}
      onBlur={(event) => commit(event.target)}
      onKeyDown={(event) => event.key === 'Enter' && commit(event.currentTarget)}
      className={clsx(SMALL, 'w-20 px-1! text-right [appearance:textfield]')}
    />
  );
}
