// The settings that put right what a preview has found.
import { isList, isRecord } from '../../lib/base/values';
import { freePlace } from '../../lib/design/new-field';
import { areaOfField } from '../../lib/preview/field-area';
import type { Unknown } from '../../lib/preview/findings';
import type { PreviewedField } from '../../lib/preview/page';
import { type Area, digitRows, type GlassSize, touches } from '../../lib/screen/area';
import { scanTags } from '../../lib/text/scan';
import { settingsOfArea } from './field';
import { newPageNames, pageOf } from './pages';
import type { Raw } from './red';
import { countOf, textOf, wordOf } from './values';

function withName(template: string, typed: string, meant: string): string {
  return scanTags(template).reduceRight(
    (text, { name, start }) =>
      name.trim() === typed ? text.slice(0, start) + meant + text.slice(start + name.length) : text,
    template,
  );
}

/** The settings of a print or of a field that change, when what was meant takes the place of a slip. */
export function withSlipMended(settings: Raw, { what, typed, meant = typed }: Unknown): Raw {
  const template = textOf(settings.template);
  if (what === 'name') return { template: withName(template || '{{payload}}', typed, meant) };
  if (what === 'topic' && textOf(settings.topic).trim() === typed) return { topic: meant };
  const mended = (text: unknown) => textOf(text).replaceAll(typed, () => meant);
  const rules = isList(settings.rules) ? settings.rules.filter(isRecord) : [];
  const hasSlip = (text: unknown) => textOf(text).includes(typed);
  return {
    ...(hasSlip(template) && { template: mended(template) }),
    ...(hasSlip(settings.missing) && { missing: mended(settings.missing) }),
    ...(rules.some(({ show }) => hasSlip(show)) && {
      rules: rules.map((rule) => (hasSlip(rule.show) ? { ...rule, show: mended(rule.show) } : rule)),
    }),
  };
}

/** The parts of an area above, left of, below and right of another. The first two start where the area does. */
function partsBeside(area: Area, spared: Area): Area[] {
  const [below, right] = [spared.top + spared.height, spared.left + Math.max(spared.width, 1)];
  const clipped = (top: number, left: number, bottom: number, end: number): Area => {
    [top, left] = [Math.max(top, area.top), Math.max(left, area.left)];
    const height = Math.min(bottom, area.top + area.height) - top;
    return { top, left, height, width: Math.min(end, area.left + area.width) - left };
  };
  return [
    clipped(0, 0, spared.top, Infinity),
    clipped(0, 0, Infinity, spared.left),
    clipped(below, 0, Infinity, Infinity),
    clipped(0, right, Infinity, Infinity),
  ].filter(({ width, height }) => width > 0 && height > 0);
}

/**
 * Where a field could lie without touching those others. It starts where it did, so that its text stays in place,
 * unless it `mayMove`. It keeps only the rows that its text needs, as it would wipe whatever came on the rest.
 */
export function areaBeside(
  { area, needs }: Pick<PreviewedField, 'area' | 'needs'>,
  spared: readonly Area[],
  mayMove: boolean,
): Area | undefined {
  const rowsIn = ({ width }: Area) => (needs.height > 1 ? needs.height : Math.ceil(needs.width / width));
  const trimmed = (part: Area) => ({ ...part, height: Math.min(part.height, rowsIn(part)) });
  const stays = ({ top, left }: Area) => top === area.top && left === area.left;
  const cellsShown = ({ width, height }: Area) =>
    needs.height > 1 ? Math.min(width, needs.width) * height : Math.min(width * height, needs.width);
  const parts = spared.reduce(
    (rest, other) =>
      rest.flatMap((part) => (touches(part, other) ? partsBeside(part, other) : part)).slice(0, 64),
    [area],
  );
  const [best] = parts
    .filter((part) => mayMove || stays(part))
    .map(trimmed)
    .sort(
      (a, b) => Number(stays(b)) - Number(stays(a)) || cellsShown(b) - cellsShown(a) || b.width - a.width,
    );
  return best;
}

/** The settings that bring a print back onto the glass: to a free place, or else to a page of its own. */
export function ontoGlass(
  settings: Raw,
  glass: GlassSize,
  taken: readonly Area[],
  pages: readonly string[],
): Raw {
  const losesDigits = (digitRows(wordOf(settings.format)) ?? 1) > glass.rows;
  const format = losesDigits && { format: '' };
  const asked = areaOfField({ ...settings, ...format }, glass, { width: glass.cols });
  const width = Math.min(countOf(settings.width) ?? glass.cols, glass.cols);
  const size = { width, height: Math.min(asked.height, glass.rows) };
  const free = freePlace({ ...glass, taken }, size);
  const place = settingsOfArea({ top: 0, left: 0, ...free, ...size }, glass.cols);
  if (free) return { ...format, ...place };
  const [page] = newPageNames(pageOf(settings), pages);
  return { ...format, ...place, page, everyPage: '' };
}
