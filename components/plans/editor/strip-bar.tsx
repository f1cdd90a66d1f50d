import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type CSSProperties, type DragEvent, type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { remnantWidthOf, spareWidth } from '@/lib/mill/planning/cuts';
import type { Group, Supply } from '@/lib/mill/planning/group';
import type { Millimetres } from '@/lib/mill/units';
import { useQuantities } from '../../ui/quantities';
import { Band } from '../pattern-chart';
import type { StripKey } from '../strip-keys';
import type { DraftCut } from './draft';

/** The strip that has the keyboard. The position after the last strip is the coil's spare width. */
export interface StripFocus {
  row: number;
  position: number;
}

interface Props {
  group: Group;
  cut: DraftCut;
  supply: Supply;
  widest: Millimetres;
  keys: Map<Millimetres, StripKey>;
  focus?: StripFocus;
  /** `rows` counts down from this one. */
  onFocus(position: number, rows?: number): void;
  onEdit(type: 'addStrip' | 'removeStrip', width: Millimetres): void;
  onSend(width: Millimetres, rows: number): void;
  onReceive(from: number, width: Millimetres): void;
}

const DRAGGED = 'application/x-skelp-strip';
const ROW_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };
const SIDE_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** One coil to scale, whose strips are dragged, removed and added by mouse or keyboard. */
export function StripBar({
  group,
  cut,
  supply,
  widest,
  keys,
  focus,
  onFocus,
  onEdit,
  onSend,
  onReceive,
}: Props): ReactNode {
  const t = useTranslations('editor');
  const q = useQuantities();
  const bar = useRef<HTMLDivElement>(null);
  const { strips } = cut;
  const spare = spareWidth({ supply, strips });
  const current = Math.max(0, Math.min(focus?.position ?? 0, strips.length));
  useEffect(() => {
    if (focus) bar.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }, [focus]);
  // Strips that overhang squeeze the picture, so that all of them stay in reach.
  const span = Math.max(widest, supply.coil.width - spare);
  const across = (width: Millimetres): CSSProperties => ({ width: `${(100 * width) / span}%` });

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    const width = strips[current];
    const [lettered] = [...keys].find(([, { letter }]) => letter === key.toUpperCase()) ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ROW_STEPS[key] && shiftKey && width) onSend(width, ROW_STEPS[key]);
    else if (ROW_STEPS[key] || SIDE_STEPS[key]) onFocus(current + (SIDE_STEPS[key] ?? 0), ROW_STEPS[key]);
    else if (lettered || (width && ['Delete', 'Backspace', '-', '+'].includes(key))) {
      onEdit(lettered || key === '+' ? 'addStrip' : 'removeStrip', lettered ?? width);
      onFocus(current);
    } else return;
    event.preventDefault();
  };
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    const [from, width] = event.dataTransfer.getData(DRAGGED).split(' ').map(Number);
    onReceive(from, width);
  };
  const stop = (position: number): { type: 'button'; tabIndex: number; onClick(): void } => ({
    type: 'button',
    tabIndex: position === current ? 0 : -1,
    onClick: () => onFocus(position),
  });

  return (
    <div
      ref={bar}
      role="toolbar"
      aria-label={t('stripsOf', { coil: cut.coil })}
      onKeyDown={onKeyDown}
      onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED) && event.preventDefault()}
      onDrop={onDrop}
      className="relative mr-16 flex h-7 min-w-0"
    >
      <Band fill="fill-trim" style={across(group.edgeTrim)} />
      {strips.map((width, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: like strips have nothing else to tell them apart
        <div key={position} className="group relative shrink-0" style={across(width)}>
          <button
            {...stop(position)}
            draggable
            onDragStart={(event) => event.dataTransfer.setData(DRAGGED, `${cut.key} ${width}`)}
            aria-label={t('strip', { letter: keys.get(width)?.letter ?? '', width: q.mm(width) })}
            title={[q.mm(width), ...(keys.get(width)?.products ?? [])].join(' · ')}
            style={{ background: keys.get(width)?.colour }}
            className="block size-full cursor-grab! overflow-hidden font-semibold text-[#17212c] text-xs shadow-[inset_0_0_0_0.5px_#17212c] focus:outline-2 focus:outline-[#17212c] focus:-outline-offset-2"
          >
            {keys.get(width)?.letter}
          </button>
          <button
            type="button"
            tabIndex={-1}
            aria-label={t('removeStrip', { width: q.mm(width) })}
            onClick={() => onEdit('removeStrip', width)}
            className="absolute -top-2 right-0 z-5 hidden rounded-full bg-bad p-0.5 text-on-accent group-focus-within:block group-hover:block"
          >
            <X className="size-3" aria-hidden />
          </button>
        </div>
      ))}
      {spare > 0 && (
        <Band
          fill={remnantWidthOf(group, spare, strips.length) > 0 ? 'fill-remnant' : 'fill-unused'}
          style={across(spare)}
        />
      )}
      <Band fill="fill-trim" style={across(group.edgeTrim)} />
      {spare < 0 && (
        <div
          className="pointer-events-none absolute -inset-y-1 border-bad border-l-2 bg-bad/30"
          style={{ ...across(-spare), left: across(supply.coil.width).width }}
        />
      )}
      <button
        {...stop(strips.length)}
        aria-label={t('spare', { width: q.mm(spare) })}
        className={`absolute left-full h-full w-16 text-right text-xs tabular-nums ${spare < 0 ? 'font-bold text-bad' : 'text-muted'}`}
      >
        {q.mm(spare)}
      </button>
    </div>
  );
}
