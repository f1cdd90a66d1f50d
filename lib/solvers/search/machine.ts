import { totalmem } from 'node:os';

/** The rest is left to the system and to other programs. */
const USABLE_SHARE = 0.9;

/** The memory that a solve may take here, within the limit of a container if there is one. */
export function availableMemory(): number {
  return USABLE_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
