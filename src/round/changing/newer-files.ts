/** Newer files for a round, which need not be all of those that it was made from. */
import { counted } from '../../formats/text/wording.ts';
import { withoutReply } from '../describing/figures.ts';
import { RoundError, warningOn } from '../messages.ts';
import { own } from '../records.ts';
import { type Id, placesRank, type Round, type RoundData } from '../round.ts';
import type { Imported } from '../service.ts';

/**
 * What a file that was not given again had to say is taken from the round, or else asked for.
 * `before` is what the files gave last time, which a saved run does not know.
 */
export function completed(files: Imported, round: Round, before?: RoundData): RoundData {
  const { instance, read } = files;
  if (!before) assertEnough(files, round);
  const inherited = (side: 'left' | 'right', ids: readonly string[]): Record<string, string[]> =>
    Object.fromEntries(
      ids.filter((id) => !own(instance[side], id) && !own(before?.instance[side], id)).map((id) => [id, []]),
    );
  return {
    ...files,
    instance: {
      ...instance,
      left: { ...instance.left, ...inherited('left', read.people ? [] : withoutReply(round)) },
      right: {
        ...instance.right,
        ...inherited('right', read.capacities || read.right ? [] : Object.keys(round.instance.right)),
      },
    },
  };
}

function assertEnough(files: Imported, round: Round): void {
  const repliers = Object.keys(round.instance.left).filter((id) => round.instance.left[id].length > 0);
  const absent = repliers.filter((id) => !own(files.instance.left, id));
  if (2 * absent.length > repliers.length)
    throw new RoundError(
      `The files lack ${absent.length} of the run's ${counted(repliers.length, 'applicant')}, who would be withdrawn. Give everyone's choices, or add a latecomer and withdraw those who left as late changes.`,
    );
  if (placesRank(round) && !placesRank(files) && !files.read.right)
    throw new RoundError("The run's places rank their applicants, but these files have no ranking. Give it again.");
  const rankingsOf = (places: readonly Id[]): Set<string> =>
    new Set(places.map((place) => JSON.stringify(own(files.instance.right, String(place)) ?? [])));
  const groups = files.rules.groups ? [] : Object.values(round.rules.groups ?? {});
  if (placesRank(files) && groups.some(({ members }) => rankingsOf(members).size > 1))
    throw new RoundError(
      "The places of one supervisor or group share a ranking, so give the files with the run's groups and their limits again.",
    );
}

/** The import does not know that the round has seats. Without a list of places, it also takes a slip for a new one. */
export function warningsFor({ instance, warnings }: Imported, round: Round): Imported['warnings'] {
  const seats = round.instance.capacities?.right;
  const places = Object.keys(instance.right);
  const seatless = places.filter((place) => own(seats, place) === undefined);
  if (instance.capacities?.right || seatless.length === places.length) return warnings;
  const { left: wanted } = instance.capacities ?? {};
  // The same code tells of applicants whose number of places is missing.
  const lacksSome = wanted && Object.keys(instance.left).some((id) => own(wanted, id) === undefined);
  const ofNew = warningOn(
    seatless,
    'default-capacity',
    (names) => `The round has no seats for ${names}. Each is a place with 1 seat, so check the spelling.`,
  );
  return [
    ...warnings.filter(({ code }) => code !== 'default-capacity' || lacksSome),
    ...ofNew.map((warning) => ({ ...warning, weight: 'check' as const, file: 'left', rows: [] })),
  ];
}
