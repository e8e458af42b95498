import { splice } from '../../src/editor/columns.js';
import { sliceCharacters, trimBlanks } from '../../src/storage/characters.js';
import { TEXT_COLUMNS, type SequenceField } from '../libraries/update/sequence-field.js';

interface Style {
  readonly field: SequenceField;
  readonly leastStep: number;
  readonly sidcode?: string;
}

const USUAL_STEPS = [1000, 100, 10];
/** Written for a single record, where it has no effect. */
const LONE_STEP = 100;

/** The update file that turns `base`, whose sequence numbers ascend, into `edited`. */
export function updateBetween(base: readonly string[], edited: readonly string[], style: Style): string[] {
  const { field, leastStep, sidcode } = style;
  const places = new Map(base.map((record, index) => [trimBlanks(record), index]));
  const numberAt = (index: number): number | undefined => (index in base ? field.numberIn(base[index]) : undefined);
  const update: string[] = [];
  let added: string[] = [];
  /** The first record of the base that has been neither kept nor deleted. */
  let next = 0;

  /** The numbers that the new records already have from an update, if they are evenly spaced and still fit. */
  function earlierNumbering(low: number, high: number): string | undefined {
    const numbers = added.map((record) => field.numberIn(record) ?? NaN);
    const step = numbers.length > 1 ? numbers[1] - numbers[0] : Math.max(LONE_STEP, leastStep);
    const fits =
      step > 0 &&
      numbers.every((number, index) => number === numbers[0] + index * step && number > low && number < high);
    return fits ? ` $ ${numbers[0]} ${step}` : undefined;
  }

  function numbering(end: number): string {
    const low = numberAt(next - 1) ?? 0;
    const high = numberAt(end) ?? 10 ** field.digits;
    // Later updates refer to those numbers.
    const earlier = earlierNumbering(low, high);
    if (earlier) return earlier;
    const room = Math.floor((high - low) / (added.length + 1));
    const step = Math.max(USUAL_STEPS.find((one) => one <= room) ?? 1, leastStep);
    return step <= room ? ` $ ${low + step} ${step}` : '';
  }

  function replaceUpTo(end: number): void {
    const range = end - next > 1 ? `${numberAt(next)} ${numberAt(end - 1)}` : `${numberAt(next)}`;
    if (added.length > 0) update.push(`./ ${end > next ? `R ${range}` : `I ${numberAt(next - 1)}`}${numbering(end)}`);
    else if (end > next) update.push(`./ D ${range}`);
    for (const record of added) {
      const text = sliceCharacters(record, 0, TEXT_COLUMNS);
      update.push(sidcode ? splice(text, 64, 8, sidcode.padEnd(8)) : text);
    }
    [added, next] = [[], end + 1];
  }

  for (const record of edited) {
    const place = places.get(trimBlanks(record)) ?? -1;
    // Nothing can be inserted before the first record, so that one is replaced along with what precedes it.
    if (place >= next && !(place === 0 && added.length > 0)) replaceUpTo(place);
    else added.push(record);
  }
  replaceUpTo(base.length);
  return update;
}
