// Has the runtime look through the pages of each display, for the marks on the canvas.
import { marksNode, nodesOf, type Finding } from '../../lib/preview/findings';
import type { PageRequest } from '../../lib/preview/page';
import { call } from './api';
import { allDisplays, glassSettingsOf } from './displays';
import { findingText } from './page-findings';
import { oneAtATime } from './one-at-a-time';
import { wholeDisplay } from './pages';
import type { RedEditor, EditorNode } from './red';
import { mayReceiveSettings } from './upstream';
import { usesEnvironment, wordOf } from './values';
import { shared } from './words';

declare const RED: RedEditor;

/** Real values go on arriving, and one of them may not fit. */
const LOOK_AGAIN_MS = 30_000;
const MOST_LINES = 4;

/** Where such a print lies, and what it shows, only its messages tell. */
function isPlacedByMessages(id: string): boolean {
  const node = RED.nodes.node(id);
  return (
    node?.type === 'lcd-print' && (!['', 'none'].includes(wordOf(node.dialect)) || mayReceiveSettings(node))
  );
}

const isCertain = (finding: Finding): boolean =>
  marksNode(finding) && (finding.kind === 'offGlass' || !nodesOf(finding).some(isPlacedByMessages));

export class PageReview {
  /** By the id of each display. */
  private readonly reviews = new Map<string, { request: string; findings: Finding[] }>();
  private timer: ReturnType<typeof setInterval> | undefined;

  /** Asks about each display whose nodes have changed. */
  readonly update = oneAtATime(
    async () => {
      const displays = allDisplays().filter(({ d, size }) => !d && !usesEnvironment(size));
      for (const id of this.reviews.keys())
        if (!displays.some((each) => each.id === id) && this.reviews.delete(id)) this.onChange();
      for (const display of displays) if (await this.review(display)) this.onChange();
    },
    (error) => console.error(error),
  );

  /** Asks about every display, as what the runtime keeps may have changed. */
  readonly renew = (): void => {
    for (const review of this.reviews.values()) review.request = '';
    this.update();
  };

  constructor(private readonly onChange: () => void) {}

  start(): void {
    this.timer = setInterval(() => document.hidden || this.renew(), LOOK_AGAIN_MS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  warningsOf({ id, display }: EditorNode): string[] {
    const { findings = [] } = this.reviews.get(String(display)) ?? {};
    const own = findings.filter((each) => nodesOf(each).includes(id) && isCertain(each));
    const lines = [...new Set(own.map((finding) => findingText(finding, id)))];
    const needsGlass = own.some(
      (each) => each.kind === 'offGlass' || (each.kind === 'cut' && each.lacksGlass),
    );
    return [
      ...lines.slice(0, MOST_LINES),
      ...(lines.length > MOST_LINES ? [shared('page.more', { number: lines.length - MOST_LINES })] : []),
      ...(needsGlass ? [shared('page.rearrange')] : []),
    ];
  }

  /** Gives true if the findings have changed. */
  private async review(display: EditorNode): Promise<boolean> {
    const wanted: PageRequest = { display: glassSettingsOf(display), ...wholeDisplay(display) };
    const request = JSON.stringify(wanted);
    const last = this.reviews.get(display.id);
    if (request === last?.request) return false;
    // A fault of the display is marked on the display, and a form says why it has no preview.
    const reply = wanted.sources.length > 0 ? await call('page', wanted).catch(() => undefined) : undefined;
    const findings = reply?.findings ?? [];
    this.reviews.set(display.id, { request, findings });
    return JSON.stringify(findings) !== JSON.stringify(last?.findings ?? []);
  }
}
