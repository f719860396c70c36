// The preview of one print by itself. page.ts previews a whole page.
import type { Raw } from '../base/values';
import type { Snapshot } from '../display/snapshot';
import { printReader } from '../messages/print';
import { isScreenCommand } from '../screen/commands';
import { parseDisplay } from '../settings/display';
import { PreviewScreen, START } from './preview-screen';

/** What an `lcd-print` would show of one message on an empty display. Throws `InputError`. */
export function preview(display: Raw, print: Raw, msg: Raw, glyphs: readonly Raw[] = []): Snapshot {
  const screen = new PreviewScreen(parseDisplay(display), glyphs);
  const commands = printReader(print, screen.display).commandsOf(msg);
  for (const command of commands) if (isScreenCommand(command)) screen.apply(command, '', START);

  const first = commands.find((command) => command.kind === 'print')?.prints[0];
  if (first) screen.apply({ kind: 'page', to: first.page }, '', START);
  return { ...screen.draw().snapshot, area: first && screen.areaCoveredBy(first, START) };
}
