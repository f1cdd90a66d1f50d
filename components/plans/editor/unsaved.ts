import type { PlanView } from '@/lib/server/views/plans';
import type { Draft } from './draft';

type Edited = Pick<PlanView, 'id' | 'revision'>;

/** Edits to an older revision are of no use, since the server would refuse them. */
const keyOf = ({ id, revision }: Edited): string => `unsaved ${id} ${revision}`;

/** Keeps edits for as long as the tab is open, so that a look at another page loses nothing. With none, forgets them. */
export function keepUnsaved(plan: Edited, draft?: Draft): void {
  try {
    if (draft) sessionStorage.setItem(keyOf(plan), JSON.stringify(draft));
    else sessionStorage.removeItem(keyOf(plan));
  } catch {
    // A browser that has no room, or forbids storage, can still edit.
  }
}

export function unsavedEdits(plan: Edited): Draft | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(plan)) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}
