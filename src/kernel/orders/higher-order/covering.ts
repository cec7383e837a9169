/**
 * Whether the supplies can meet all demands, if each serves only the demands that it reaches. This is a maximum flow,
 * found by shortest augmenting paths, so the number of rounds does not depend on the amounts.
 */
export function covers(
  supplies: readonly bigint[],
  demands: readonly bigint[],
  reaches: (supply: number, demand: number) => boolean,
): boolean {
  const left = [...supplies];
  const sent = supplies.map(() => demands.map(() => 0n));
  for (const [target, amount] of demands.entries()) {
    for (let missing = amount; missing > 0n;) {
      // Each step lets `supply` serve `demand`. All but the last supply make up for it by giving up another demand.
      const paths: { supply: number; demand: number }[][] = [];
      const seen = new Set<number>();
      const extend = (path: (typeof paths)[number], demand: number): void => {
        for (const supply of supplies.keys()) {
          if (seen.has(supply) || !reaches(supply, demand)) continue;
          seen.add(supply);
          paths.push([...path, { supply, demand }]);
        }
      };
      extend([], target);
      let found: (typeof paths)[number] | undefined;
      for (const path of paths) {
        const { supply } = path.at(-1)!;
        if (left[supply]! > 0n) {
          found = path;
          break;
        }
        for (const demand of demands.keys()) if (sent[supply]![demand]! > 0n) extend(path, demand);
      }
      if (!found) return false;
      const path = found;
      const limits = path.map(({ supply }, i) => (path[i + 1] ? sent[supply]![path[i + 1]!.demand]! : left[supply]!));
      const moved = limits.reduce((least, limit) => (limit < least ? limit : least), missing);
      path.forEach(({ supply, demand }, i) => {
        sent[supply]![demand]! += moved;
        if (path[i + 1]) sent[supply]![path[i + 1]!.demand]! -= moved;
        else left[supply]! -= moved;
      });
      missing -= moved;
    }
  }
  return true;
}
