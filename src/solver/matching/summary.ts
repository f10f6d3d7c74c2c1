export interface Summary {
  readonly size: number;
  readonly leftCost: number;
  readonly rightCost: number;
  readonly regret: number;
  /** Entry i counts the pairs of rank i + 1, so a profile's length is its side's worst rank. */
  readonly leftProfile: number[];
  readonly rightProfile: number[];
}

export function summarise(leftRanks: Int32Array, rightRanks: Int32Array): Summary {
  const leftProfile = profileOf(leftRanks);
  const rightProfile = profileOf(rightRanks);
  return {
    size: leftRanks.length,
    leftCost: costOf(leftProfile),
    rightCost: costOf(rightProfile),
    regret: Math.max(leftProfile.length, rightProfile.length),
    leftProfile,
    rightProfile,
  };
}

/** Both sides' counts of each rank, from 1 to `worst`. */
export function jointProfile({ leftProfile, rightProfile, regret }: Summary, worst = regret): number[] {
  return Array.from({ length: worst }, (_, index) => (leftProfile[index] ?? 0) + (rightProfile[index] ?? 0));
}

export function profileOf(ranks: Iterable<number>): number[] {
  const profile: number[] = [];
  for (const rank of ranks) {
    while (profile.length < rank) profile.push(0);
    profile[rank - 1]++;
  }
  return profile;
}

function costOf(profile: readonly number[]): number {
  return profile.reduce((cost, count, index) => cost + count * (index + 1), 0);
}
