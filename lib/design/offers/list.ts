// The fields for a list: a graph, the rows of a table, or one figure.
import { isMissing, numberOf } from '../../text/value';
import { quoted, type Format } from '../format';
import type { TargetGlass } from '../target-glass';
import type { Home } from '../home';
import { Labeller } from '../label';
import type { Names } from '../name-words';
import { isNumeric, lookOf, statesFilter } from '../look';
import { numberFilters, unitText } from '../number-look';
import type { Offer } from '../offer';
import { placed, type Site, type Wanted } from '../placing';
import { filterOf } from '../value-path';
import { tableAround, tableOf, type Column, type Table } from './list-table';
import { labelsEndingIn, NO_LABEL, type Subject } from './value';

/** One column of a table's rows. A text can do with fewer cells than it wants. */
interface RowPart {
  shown: (width: number) => string;
  least: number;
  wanted: number;
}

const SHORTEST_TEXT = 4;
const HOUR_SECONDS = 3600;
/** Parts that are for programs. */
const FOR_PROGRAMS = /(^|[._])(u?u?id|url|href|units?|icon|currency)$|Id$/;

/** Bus lines such as 7 and M10 are no numbers. */
function holdsNumbers({ description, values }: Column): boolean {
  const present = values.filter((value) => !isMissing(value, {}));
  return present.length > 0 && present.every((value) => isNumeric(description, value));
}

function rowPartOf(column: Column, glass: TargetGlass): RowPart {
  const { part, description, values } = column;
  if (description.kind === 'weather') return { shown: () => `{{${part}|weather}}`, least: 1, wanted: 1 };
  if (!holdsNumbers(column)) {
    const words = description.states?.length ? statesFilter(glass, description.states) : '';
    const wanted = glass.widthOf(`{{payload${words}}}`, values);
    return {
      shown: (width) => `{{${part}${words}|left(${width})}}`,
      least: Math.min(wanted, SHORTEST_TEXT),
      wanted,
    };
  }
  const [filters, unit] = [numberFilters(description, values[0]), unitText(description.unit)];
  // One more cell is for a sign, or for a digit that these entries don't have.
  const digits = glass.widthOf(`{{payload${filters}}}`, values) + 1;
  const width = digits + glass.measure(unit);
  return { shown: () => `{{${part}${filters}|right(${digits})}}${unit}`, least: width, wanted: width };
}

/** As many columns as fit, in their own order. */
function rowOf({ columns, time }: Table, glass: TargetGlass, cells: number): string {
  const parts = columns
    .filter(({ part }) => !FOR_PROGRAMS.test(part))
    .map((column) => rowPartOf(column, glass));
  if (time) {
    const [pattern, width] = time.isDate ? ['EEE', 3] : ['HH:mm', 5];
    parts.unshift({
      shown: () => `{{${time.part}|time("${pattern}")|left(${width})}}`,
      least: width,
      wanted: width,
    });
  }
  let spare = cells + 1;
  const fitting = parts.filter(({ least }) => least < spare && (spare -= least + 1) >= 0);
  const widen = ({ shown, least, wanted }: RowPart): string => {
    const more = Math.min(wanted - least, spare);
    spare -= more;
    return shown(least + more);
  };
  return fitting.map(widen).join(' ');
}

const countdown = (most: number, least: number): number[] =>
  Array.from({ length: Math.max(most - least + 1, 1) }, (_, step) => most - step);

export function listOffers({ reading, name, description }: Subject, home: Home, site: Site): Offer[] {
  const { glass } = site;
  const table = tableAround(reading, home) ?? tableOf(reading, name, home);
  const { columns, time, length } = table;
  const topic = filterOf(reading.message.topic);
  const labelsOf = (names: Names, says?: RegExp) =>
    new Labeller(names, { ofOwnDevice: [], ofOtherDevices: [] }, { says }, glass.measure).within;

  function offersOf(onlyToCome?: true): Offer[] {
    /** An entry that stands for a span of time, such as an hour's price, stays until that has ended. */
    const listKeptFor = (seconds?: number): string =>
      onlyToCome && time
        ? `${table.name}|upcoming(${quoted(time.part)}${seconds ? `, ${seconds}` : ''})`
        : table.name;
    const spans = listKeptFor(time?.step);
    // Buses may leave every ten minutes too, and must go from the board as they do.
    const events = listKeptFor(
      time?.step && time.step >= HOUR_SECONDS && columns.some(holdsNumbers) ? time.step : undefined,
    );
    const offer = (
      kind: Offer['kind'],
      wanted: Partial<Wanted> & Pick<Wanted, 'look'>,
      part = '.',
    ): Offer => ({
      kind,
      field: placed({ topic, name: '', labels: NO_LABEL, ...wanted }, site),
      part: part === '.' ? undefined : part,
      onlyToCome,
    });
    const only = (formats: Format[]) => ({ look: { formats, squeezed: [] } });

    function numberOffers({ part, description: ofPart, values }: Column): Offer[] {
      const [argument, pick] = part === '.' ? ['', ''] : [`(${quoted(part)})`, `|pick(${quoted(part)})`];
      const graphs = countdown(Math.min(Math.max(length, SHORTEST_TEXT), glass.cols), SHORTEST_TEXT).map(
        (width) => ({
          shown: () => `{{${spans}${onlyToCome ? `|first(${width})` : ''}${pick}}}`,
          width,
          settings: { format: 'sparkline' },
        }),
      );
      const numbers = values.map(numberOf).filter(Number.isFinite);
      const figure = (kind: Offer['kind'], filters: string, word: string, sample = numbers[0]): Offer => {
        const look = lookOf(
          glass,
          kind === 'sum' ? { ...ofPart, max: undefined } : ofPart,
          sample,
          home.wallNow,
        );
        const own = labelsOf(ofPart, look.says);
        // An average has endless decimals, which only a unit's habits would round.
        const name = spans + filters + (kind === 'average' && !ofPart.unit ? '|2' : '');
        return offer(kind, { name, look, labels: word ? labelsEndingIn(word, own, glass) : own }, part);
      };
      return [
        offer('graph', only(graphs), part),
        figure('first', `|first${pick}`, ''),
        figure('min', `|min${argument}`, 'min'),
        figure('max', `|max${argument}`, 'max'),
        figure(
          'average',
          `|average${argument}`,
          glass.word('average').toLowerCase(),
          Number((numbers[0] ?? 0).toFixed(2)) || 0.25,
        ),
        figure(
          'sum',
          `|sum${argument}`,
          glass.word('sum').toLowerCase(),
          Number(numbers.reduce((sum, each) => sum + each, 0).toPrecision(12)),
        ),
      ];
    }

    const width = Math.min(glass.cols, 20);
    const row = rowOf(table, glass, width);
    const rows = countdown(glass.rows, 1).map((height) => ({
      shown: () => `{{#${events}|first(${height})}}${row}\n{{/${table.name}}}`,
      width,
      height,
      settings: { overflow: 'clip' },
    }));
    return [
      ...(row ? [offer('rows', only(rows))] : []),
      ...columns
        .filter((column) => holdsNumbers(column) && !FOR_PROGRAMS.test(column.part))
        .flatMap(numberOffers),
      offer('count', {
        ...only([{ shown: () => `{{${events}|count}}`, width: 3 }]),
        labels: labelsOf(description),
      }),
    ];
  }

  return [...offersOf(), ...(time ? offersOf(true) : [])];
}
