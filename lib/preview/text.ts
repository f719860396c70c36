import type { Raw } from '../base/values';
import { parseDisplay } from '../settings/display';
import { MISSING } from '../text/value';
import { PreviewScreen, START } from './preview-screen';
import { preview } from './print';
import { refusalOf, runScreen } from './run-readers';

/** It follows the text, so that spaces at the text's end aren't taken for blank glass. */
const END_MARK = '#';

function linesOfField(display: Raw, field: Raw, messages: Raw[]): string[] {
  const screen = new PreviewScreen(parseDisplay(display));
  const [outcome] = runScreen({ fields: [field] }, { messages }, screen.display).outcomes;
  if (outcome?.error) throw outcome.error;
  screen.apply({ kind: 'print', prints: outcome?.prints ?? [] }, '', START);
  return screen.draw().snapshot.lines;
}

/**
 * The first row that a template makes, in the display's language and time zone: as a print makes it of one
 * message, or as a screen's field of a list of them. It is `null` if they are refused, or the value is missing.
 */
export function previewText(
  display: Raw,
  settings: Raw & { template: string },
  given: Raw | Raw[],
): string | null {
  const { rom, language, timeZone } = display;
  const glass = { size: '40x2', rom, language, timeZone };
  const marked = { ...settings, template: settings.template + END_MARK, missing: MISSING, overflow: 'clip' };
  let lines: string[] = [];
  const refusal = refusalOf(() => {
    lines = Array.isArray(given) ? linesOfField(glass, marked, given) : preview(glass, marked, given).lines;
  });
  const row = (lines[0] ?? '').trimEnd();
  const text = row.endsWith(END_MARK) ? row.slice(0, -END_MARK.length) : row;
  return refusal || text.trim() === MISSING ? null : text;
}
