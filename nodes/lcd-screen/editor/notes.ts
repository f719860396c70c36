// The lines under the glass: what the keys do now, and what is wrong with the fields.
import { button, el } from '../../editor/dom';
import { madeUpNote } from '../../editor/live-page';
import type { Raw } from '../../editor/red';
import { shared } from '../../editor/words';
import { WORDS } from './fields';
import type { Finding } from './findings';
import type { Mode } from './glass-keyboard';
import { remarksOn } from './other-pages';
import type { Page } from './page';

export interface NoteEvents {
  select(field: number): void;
  moveToFreePlace(finding: Finding): void;
  mend(field: number, settings: Raw): void;
  rearrange(): void;
}

export class Notes {
  private readonly hint = el('p', { class: 'lcd-glass-hint', 'data-part': 'hint', role: 'status' });
  private readonly list = el('div', { class: 'lcd-findings', 'data-part': 'findings', role: 'status' });
  readonly root = el('div', {}, this.hint, this.list);
  /** A remark, which stays until the fields or the selection change. */
  private said: { text: string; fields: unknown; selected?: number } | undefined;
  private listed: string | undefined;

  constructor(
    private readonly page: Page,
    private readonly events: NoteEvents,
  ) {}

  say(text: string): void {
    const { fields, selected } = this.page.design;
    this.said = { text, fields, selected };
    this.draw();
  }

  showHint(mode: Mode): void {
    const { picture } = this.page;
    const text = `${WORDS.text(`hint.${mode}`)} ${picture ? madeUpNote(picture) : ''}`.trim();
    if (text !== this.hint.textContent) this.hint.textContent = text;
  }

  draw(): void {
    const { picture, design } = this.page;
    // The selected field's line is first, so that a mistake which has just been typed is in sight.
    const rank = ({ field }: Finding) => (field === design.selected ? 0 : 1);
    const findings = [...this.page.findings].sort((one, other) => rank(one) - rank(other));
    if (this.said?.fields !== design.fields || this.said.selected !== design.selected) this.said = undefined;
    const remarks = [
      this.said?.text,
      ...remarksOn(design.moved),
      // A field's settings push the choice of display out of sight.
      design.field && this.page.lacksDisplay && WORDS.text('say.noDisplay'),
      picture && picture.shapes > picture.slots && WORDS.text('shapes.tooMany', { slots: picture.slots }),
    ].filter((text) => typeof text === 'string');
    // A screen reader would read the same lines out again.
    const wanted = JSON.stringify([remarks, findings]);
    if (wanted === this.listed) return;
    this.listed = wanted;
    this.list.replaceChildren(
      ...remarks.map((text) => el('p', {}, el('span', {}, text))),
      ...(findings.some(({ lacksGlass }) => lacksGlass) ? [this.offerToRearrange()] : []),
      ...findings.map((finding) => this.lineOf(finding)),
    );
  }

  private offerToRearrange(): HTMLElement {
    const rearrange = button(WORDS.text('finding.rearrange'), () => this.events.rearrange());
    return el('p', {}, el('span', {}, WORDS.text('finding.tooSmall')), rearrange);
  }

  private lineOf(finding: Finding): HTMLElement {
    const { field, message, isMistake, needsPlace, needs, slip } = finding;
    const line = el('p', isMistake ? { class: 'lcd-mistaken' } : {}, el('span', {}, message));
    const move = WORDS.text(needs ? 'finding.grow' : 'finding.move');
    if (needsPlace) line.append(button(move, () => this.events.moveToFreePlace(finding)));
    if (slip)
      line.append(
        button(shared('page.use', { meant: slip.meant }), () => this.events.mend(field, slip.mended)),
      );
    line.append(button(WORDS.text('finding.select'), () => this.events.select(field)));
    return line;
  }
}
