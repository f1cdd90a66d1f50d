import type { Random } from '../../search/random';
import { type Minimum, SAME_ENERGY } from '../minima';

interface Member extends Minimum {
  /** How often it has been a parent. */
  uses: number;
}

interface Niche {
  /** Lowest first. */
  members: Member[];
  /** Parents drawn since its lowest energy last fell. */
  uses: number;
}

const NICHE_SIZE = 60;
const SKELETON_SIZE = 2;

/**
 * A population that keeps the best few of each kind of structure. A funnel that is narrow but deep would lose every
 * contest of energy until its surface is in order, so parents are chosen for promise as well as for energy.
 */
export class Niches {
  private readonly niches = new Map<string, Niche>();
  private readonly improved = new Set<Niche>();
  lowestEnergy = Infinity;
  private gains = 0;

  /** `scale` is the energy that one more doubling of effort on a niche is expected to gain. */
  constructor(
    private readonly scale: number,
    private readonly random: Random,
  ) {}

  offer(minimum: Minimum): void {
    const niche = this.niches.get(minimum.niche) ?? { members: [], uses: 0 };
    this.niches.set(minimum.niche, niche);
    if (niche.members.some(({ energy }) => Math.abs(energy - minimum.energy) <= SAME_ENERGY)) return;
    const member = { ...minimum, uses: 0 };
    const members = [...niche.members, member].sort((a, b) => a.energy - b.energy);
    const crowdedOut = members.filter(({ skeleton }) => skeleton === member.skeleton).at(SKELETON_SIZE);
    niche.members = members.filter((other) => other !== crowdedOut).slice(0, NICHE_SIZE);
    if (!niche.members.includes(member)) return;
    const leads = niche.members[0] === member;
    this.gains += (leads ? 1 : 0.2) * Math.min(2, 2 ** ((this.lowestEnergy - minimum.energy) / this.scale));
    if (!leads) return;
    niche.uses = 0;
    this.improved.add(niche);
    this.lowestEnergy = Math.min(this.lowestEnergy, minimum.energy);
  }

  parent(): Minimum {
    const niche = this.mostPromising([...this.niches.values()], ({ members }) => members[0].energy, this.scale);
    return this.mostPromising(niche.members, ({ energy }) => energy, this.scale / 3);
  }

  /** What the new members since the last call are worth: the more, the closer they are to the lowest energy. */
  takeGains(): number {
    const { gains } = this;
    this.gains = 0;
    return gains;
  }

  /** The leaders that are new since the last call. */
  takeNewLeaders(): Minimum[] {
    const leaders = [...this.improved].map(({ members }) => members[0]);
    this.improved.clear();
    return leaders;
  }

  private mostPromising<T extends { uses: number }>(options: T[], energyOf: (option: T) => number, scale: number): T {
    const scores = options.map(
      (option) => energyOf(option) + scale * (Math.log2(2 + option.uses) + this.random.fraction()),
    );
    const chosen = options[scores.indexOf(Math.min(...scores))];
    chosen.uses++;
    return chosen;
  }
}
