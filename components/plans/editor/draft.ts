import type { CoilCut } from '@/lib/mill/plan';
import { keyOfCut } from '@/lib/mill/planning/account';
import type { Metres, Millimetres } from '@/lib/mill/units';
import { largest } from '@/lib/numbers';

export interface DraftCut extends CoilCut {
  /** Stays with the row through every edit. */
  key: number;
  /** The material group's key. */
  group: string;
  pinned: boolean;
}

export interface Draft {
  cuts: DraftCut[];
  excluded: string[];
}

/** `keys` are the rows that an edit is for. */
export type DraftEdit =
  | { type: 'addStrip' | 'removeStrip'; keys: number[]; width: Millimetres }
  | { type: 'moveStrip'; keys: number[]; to: number[]; width: Millimetres }
  | { type: 'pin'; keys: number[]; pinned: boolean }
  | { type: 'stopAt'; keys: number[]; metres?: Metres }
  | { type: 'exchange'; keys: number[]; coil: string }
  | { type: 'removeCoil'; keys: number[] }
  | { type: 'addCoil'; group: string; coil: string }
  | { type: 'exclude' | 'include'; coil: string };

export interface History {
  past: Draft[];
  present: Draft;
  future: Draft[];
}

export function draftOf(cuts: (CoilCut & { group: string })[], pins: CoilCut[], excluded: string[]): Draft {
  const unmatched = pins.map(keyOfCut);
  const takePin = (cut: CoilCut): boolean => {
    const at = unmatched.indexOf(keyOfCut(cut));
    return at >= 0 && unmatched.splice(at, 1).length > 0;
  };
  return { cuts: cuts.map((cut, key) => ({ ...cut, key, pinned: takePin(cut) })), excluded };
}

export function plainCuts(cuts: DraftCut[]): CoilCut[] {
  return cuts.map(({ coil, strips, stopAt }) => ({ coil, strips, stopAt }));
}

/** The rows that have the same knives as this one. A coil with no strips yet is alone. */
export function setupOf({ cuts }: Draft, cut: DraftCut): DraftCut[] {
  return cut.strips.length === 0
    ? [cut]
    : cuts.filter((other) => other.group === cut.group && String(other.strips) === String(cut.strips));
}

/** What is edited by hand gets pinned, so that planning the rest again does not undo it. */
function edited(draft: Draft, edit: DraftEdit): Draft {
  const { cuts, excluded } = draft;
  const change = (keys: number[], fields: (cut: DraftCut) => Partial<DraftCut>): Draft => ({
    excluded,
    cuts: cuts.map((cut) => (keys.includes(cut.key) ? { ...cut, pinned: true, ...fields(cut) } : cut)),
  });
  switch (edit.type) {
    case 'addStrip':
      return change(edit.keys, ({ strips }) => ({ strips: [...strips, edit.width].sort((a, b) => b - a) }));
    case 'removeStrip':
      return change(edit.keys, ({ strips }) => ({
        strips: strips.filter((_, at) => at !== strips.indexOf(edit.width)),
      }));
    case 'moveStrip':
      return edited(edited(draft, { ...edit, type: 'removeStrip' }), {
        type: 'addStrip',
        keys: edit.to,
        width: edit.width,
      });
    case 'pin':
      return change(edit.keys, () => ({ pinned: edit.pinned }));
    case 'stopAt':
      return change(edit.keys, () => ({ stopAt: edit.metres }));
    case 'exchange':
      return change(edit.keys, () => ({ coil: edit.coil, stopAt: undefined }));
    case 'removeCoil':
      return { excluded, cuts: cuts.filter(({ key }) => !edit.keys.includes(key)) };
    case 'addCoil':
      return {
        excluded,
        cuts: [
          ...cuts,
          {
            key: 1 + largest([0, ...cuts.map(({ key }) => key)]),
            group: edit.group,
            coil: edit.coil,
            strips: [],
            pinned: true,
          },
        ],
      };
    case 'exclude':
      return { excluded: [...excluded, edit.coil], cuts: cuts.filter(({ coil }) => coil !== edit.coil) };
    case 'include':
      return { cuts, excluded: excluded.filter((coil) => coil !== edit.coil) };
  }
}

export function withHistory({ past, present, future }: History, action: DraftEdit | 'undo' | 'redo'): History {
  if (action === 'undo')
    return past.length > 0
      ? { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] }
      : { past, present, future };
  if (action === 'redo')
    return future.length > 0
      ? { past: [...past, present], present: future[0], future: future.slice(1) }
      : { past, present, future };
  return { past: [...past, present], present: edited(present, action), future: [] };
}
