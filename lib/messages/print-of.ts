// Joins what a field shows with its settings, into the print that the screen takes.
import { MAIN_PAGE, type Print } from '../screen/commands';
import type { Shown } from './content';
import { PRINT_STYLE, type PrintSettings } from './print-settings';
import { pickPlace } from './reader';

/** What is the same in all the prints of a field, and isn't one of its settings. */
export type PrintTraits = Pick<Print, 'runsUnseen' | 'isConditional'>;

export function printOf(
  { content, rule, gaps, overflows }: Pick<Shown, 'content'> & Partial<Shown>,
  settings: PrintSettings,
  { runsUnseen, isConditional }: PrintTraits,
): Print {
  const { hold, priority = PRINT_STYLE.priority.default, light } = settings;
  return {
    place: pickPlace(settings),
    page: settings.page ?? MAIN_PAGE,
    format: settings.format ?? PRINT_STYLE.format.default,
    content,
    hold: hold ? { ms: hold * 1000, priority, light: light === false ? undefined : light } : undefined,
    blink: settings.blink === true || rule?.blink,
    runsUnseen,
    light: rule?.light,
    gaps,
    overflows,
    isConditional,
    align: settings.align,
    overflow: settings.overflow,
    scrollMs: settings.scrollMs ?? PRINT_STYLE.scrollMs.default,
    scrollPauseMs: settings.scrollPauseMs,
    moreRows: settings.moreRows,
    rowMs: (settings.rowSeconds ?? PRINT_STYLE.rowSeconds.default) * 1000,
    everyPage: settings.everyPage,
    append: settings.mode === 'append',
    literal: settings.literal ?? false,
    offscreen: settings.offscreen ?? false,
  };
}
