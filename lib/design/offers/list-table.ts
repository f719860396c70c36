// A list in a message, seen as a table: its columns, what each holds, and which has the entries' times.
import { isList } from '../../base/values';
import { DEFAULT_LOCALE } from '../../text/locale';
import { momentOf } from '../../text/time';
import type { Description, KnownValue } from '../description';
import { readingIn, type Home } from '../home';
import { isTime } from '../look';
import { listsIn, nameOf, parsed, pathsIn, valueAt } from '../value-path';

export interface Column {
  /** Its name in an entry. A list of single values has one column, whose name is a dot. */
  part: string;
  description: Description;
  values: unknown[];
}

export interface Table {
  /** The list's name in a template. */
  name: string;
  length: number;
  columns: Column[];
  time?: Column & {
    isDate: boolean;
    /** The seconds from each entry to the next, if that is always the same. */
    step?: number;
  };
}

const MAX_COLUMNS = 12;
const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME_OF_DAY = /^\d\d?:\d\d(:\d\d)?$/;
const DAY_SECONDS = 86_400;

function timeIn(columns: readonly Column[], wallNow: number): Table['time'] {
  const column = columns.find(
    ({ description, values: [first] }) =>
      isTime(description, first) || DATE.test(String(first)) || TIME_OF_DAY.test(String(first)),
  );
  if (!column) return undefined;
  const times = column.values
    .slice(0, 4)
    .map((value) => momentOf(value, DEFAULT_LOCALE, { wallNow })?.ms ?? NaN);
  const [step, ...others] = times.slice(1).map((time, place) => (time - (times[place] ?? NaN)) / 1000);
  const isDate = DATE.test(String(column.values[0]));
  const isRegular = step !== undefined && step > 0 && others.every((other) => other === step);
  return { ...column, isDate, step: isDate ? DAY_SECONDS : isRegular ? step : undefined };
}

export function tableOf(reading: KnownValue, name: string, home: Home): Table {
  const { message, root, path } = reading;
  const column = (part: string | undefined, pathOfFirst: string[], values: readonly unknown[]): Column[] => {
    const sample = values.find((value) => value !== null && value !== undefined);
    const description = home.describe({ ...readingIn(message, root, pathOfFirst), value: sample });
    // It would be named after the first entry.
    const name = description.name?.replace(/ 1$/, '');
    return part
      ? [
          {
            part,
            description: { ...description, name, device: description.device?.replace(/ 1$/, '') },
            values: [...values],
          },
        ]
      : [];
  };
  const partOf = (keys: string[]) =>
    keys.length === 0 ? '.' : nameOf(keys, 'entry')?.replace(/^entry\.?/, '');
  const value = parsed(reading.value);
  const entries = isList(value) ? value : [];
  const columns =
    listsIn(value)?.flatMap(([key, values]) => column(partOf([key]), [...path, key, '0'], values)) ??
    pathsIn(entries[0]).flatMap((keys) =>
      column(
        partOf(keys),
        [...path, '0', ...keys],
        entries.map((entry) => valueAt(entry, keys)),
      ),
    );
  const time = timeIn(columns, home.wallNow);
  const others = columns.filter(({ part }) => part !== time?.part).slice(0, MAX_COLUMNS);
  return { name, length: columns[0]?.values.length ?? 0, columns: others, time };
}

/** The table that a list is one column of, if any. Only that has the times of its entries. */
export function tableAround({ message, root, path }: KnownValue, home: Home): Table | undefined {
  const holder = readingIn(message, root, path.slice(0, -1));
  const name = path.length > 0 && listsIn(holder.value) ? nameOf(holder.path, root) : undefined;
  const table = name === undefined ? undefined : tableOf(holder, name, home);
  const columns = table?.columns.filter(({ part }) => part === path.at(-1)) ?? [];
  return table?.time && columns.length > 0 ? { ...table, columns } : undefined;
}
