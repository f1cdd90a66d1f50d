import type { Supply } from '../planning/group';
import type { Metres } from '../units';
import type { Option, Worksheet } from './worksheet';

/** Lays strips across one coil after another. A large mill tries millions of coils, so one of these serves them all. */
export class FirstFit {
  private readonly counts: Int32Array;
  /** The widths that have a count, widest first. */
  private laid: number[] = [];
  private room = 0;
  private strips = 0;
  private metres = 0;

  constructor(private readonly sheet: Worksheet) {
    this.counts = new Int32Array(sheet.widths.length);
  }

  /** As many of each open width as fit and are needed, widest first. */
  lay(supply: Supply, metres: Metres, open: number[], wholeStripsFirst: boolean): Option['copies'] {
    for (const at of this.laid) this.counts[at] = 0;
    this.laid = [];
    this.room = supply.room;
    this.strips = this.sheet.group.maxStrips;
    this.metres = metres;
    if (wholeStripsFirst) this.fill(open, 'whole');
    this.fill(open, 'needed');
    return this.copies();
  }

  /** The last layout with its spare width filled within tolerance, if anything fits. */
  topUp(widths: number[]): Option['copies'] | undefined {
    const before = this.strips;
    this.fill(widths, 'tolerated');
    return this.strips < before ? this.copies() : undefined;
  }

  private fill(candidates: number[], upTo: 'whole' | 'needed' | 'tolerated'): void {
    const { counts, laid, metres } = this;
    const { group, widths, needed, allowed } = this.sheet;
    for (const at of candidates) {
      if (widths[at] > this.room) continue;
      const enough = upTo === 'tolerated' ? Infinity : Math.ceil(needed[at] / metres - 1e-9);
      const mayExceed = upTo === 'needed' && !group.demands[at].strict;
      const most = mayExceed ? enough : Math.min(enough, Math.floor(allowed[at] / metres + 1e-9));
      const count = Math.min(this.strips, Math.floor(this.room / widths[at]), most - counts[at]);
      if (count <= 0) continue;
      if (counts[at] === 0) {
        let place = laid.length;
        for (; place > 0 && laid[place - 1] > at; place--) laid[place] = laid[place - 1];
        laid[place] = at;
      }
      counts[at] += count;
      this.room -= count * widths[at];
      this.strips -= count;
    }
  }

  private copies(): Option['copies'] {
    return this.laid.map((at) => ({ at, count: this.counts[at] }));
  }
}
