// The preview of one print by itself. page.ts previews a whole page.
import type { Raw } from '../base/values';
import { printReader } from '../messages/print';
import { isScreenCommand } from '../screen/commands';
import { Renderer } from '../screen/renderer';
import { Screen } from '../screen/screen';
import { parseDisplay } from '../settings/display';
import { snapshotOf, type Snapshot } from '../display/snapshot';
import { defineGlyphs } from './glyphs';

/** What an `lcd-print` would show of one message on an empty display. Throws `InputError`. */
export function preview(display: Raw, print: Raw, msg: Raw, glyphs: readonly Raw[] = []): Snapshot {
  const settings = parseDisplay(display);
  const screen = new Screen(settings, 0);
  defineGlyphs(screen, glyphs, settings);
  const commands = printReader(print, settings).commandsOf(msg);
  for (const command of commands) if (isScreenCommand(command)) screen.apply(command, '', 0);

  const first = commands.find((command) => command.kind === 'print')?.prints[0];
  if (first) screen.apply({ kind: 'page', to: first.page }, '', 0);
  screen.advance(0);
  const rendered = new Renderer(screen, settings.geometry).render(screen.view(0));
  return {
    ...snapshotOf(rendered),
    area: first && screen.areaCoveredBy(first, 0),
  };
}
