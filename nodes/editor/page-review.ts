// Has the runtime look through the pages of each display, for the marks on the canvas.
import { lacksGlass, marksNode, nodesOf, type Finding } from '../../lib/preview/findings';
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

/** Where such a print lies, only its messages tell. */
function isPlacedByMessages(id: string): boolean {
  const node = RED.nodes.node(id);
  if (node?.type !== 'lcd-print') return false;
  return !['', 'none'].includes(wordOf(node.dialect)) || (!wordOf(node.row) && mayReceiveSettings(node));
}

const isCertain = (finding: Finding): boolean =>
  marksNode(finding) &&
  !(['covered', 'cut'].includes(finding.kind) && nodesOf(finding).some(isPlacedByMessages));

/** Two fields in one place each hide the other, and one line says enough of that. */
const subjectOf = (finding: Finding, index: number): string =>
  finding.kind === 'covered' ? nodesOf(finding).sort().join() : String(index);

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
    const said = new Map(own.map((finding, index) => [subjectOf(finding, index), finding]));
    // The display's size comes first, as the rest may only follow from it.
    const inOrder = [...said.values()].sort(
      (one, other) => Number(lacksGlass(other)) - Number(lacksGlass(one)),
    );
    const lines = inOrder.map((finding) => findingText(finding, id));
    return [
      ...lines.slice(0, MOST_LINES),
      ...(lines.length > MOST_LINES ? [shared('page.more', { number: lines.length - MOST_LINES })] : []),
      ...(own.some(lacksGlass) ? [shared('page.rearrange')] : []),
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
