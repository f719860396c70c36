// The page as it stands: the design, on the chosen display, with what the runtime's last picture told about it.
import type { Cell, Room } from '../../../lib/design/new-field';
import type { Finding as PreviewFinding } from '../../../lib/preview/findings';
import { type Area, type GlassSize, holdsCell, type Size, touches } from '../../../lib/screen/area';
import type { PageReply } from '../../admin/routes/preview';
import { errorOf } from '../../editor/api';
import { explain } from '../../editor/description';
import { ANY_GEOMETRY, chosenDisplay, previewedGlass, settingsOf } from '../../editor/displays';
import { FIELD_FORM } from '../../editor/field-form';
import { findingText } from '../../editor/page-findings';
import type { Form } from '../../editor/form';
import { titleOf as titleOfOwner } from '../../editor/live-page';
import { withSlipMended } from '../../editor/page-fixes';
import type { Raw } from '../../editor/red';
import { switchOf, textOf, usesEnvironment } from '../../editor/values';
import type { Design } from './design';
import { isLabel, placed, type PlacedField, placedField, titleOf, topicOf, WORDS } from './fields';
import { aboutField, type Finding, mistakesIn, outsiders, overlapsIn } from './findings';
import { freeAreaNear, freeWidthOf, roomWithout } from './room';

const isOnEveryPage = (field: Raw | undefined): boolean => switchOf(field?.everyPage) === true;

export class Page {
  glass: GlassSize = ANY_GEOMETRY;
  picture: PageReply | undefined;
  own: PlacedField[] = [];
  /** The fields of other nodes. */
  others: { area: Area; title: string; everyPage: boolean }[] = [];
  findings: Finding[] = [];
  /** The fields as they were when the picture was asked for. What it says of a field is void once that has changed. */
  private pictured: readonly Raw[] = [];

  constructor(
    private readonly form: Form,
    readonly design: Design,
  ) {}

  get lacksDisplay(): boolean {
    return !chosenDisplay(this.form) && !usesEnvironment(this.form.displayId);
  }

  get selectedArea(): Area | undefined {
    return this.own[this.design.selected ?? -1]?.area;
  }

  /** How wide the selected field can be before it meets the edge of the glass or the next field. */
  get freeWidth(): number {
    return this.selectedArea ? freeWidthOf(this.room(this.design.selected), this.selectedArea) : 0;
  }

  /** Where other nodes' fields lie on any page, even on one that is yet to be made. */
  get takenOnEveryPage(): Area[] {
    return this.others.filter(({ everyPage }) => everyPage).map(({ area }) => area);
  }

  showPicture(picture: PageReply, of: readonly Raw[]): void {
    [this.picture, this.pictured] = [picture, of];
  }

  /** Works everything out again, after any change. */
  update(): void {
    const { form, design } = this;
    this.glass = settingsOf(previewedGlass(form))?.geometry ?? ANY_GEOMETRY;
    this.own = design.fields.map((field, index) =>
      placedField(field, this.glass, this.drawnSizeOf(field, index)),
    );
    this.others = (this.picture?.fields ?? [])
      .filter(({ owner }) => owner.id !== form.node.id)
      .map(({ area, owner, everyPage }) => ({ area, everyPage, title: titleOfOwner(owner) }));
    const mistakes = mistakesIn(this.own, form.displayId, form.node);
    const all = [
      // That a field is off the glass says more than which of its settings is too large.
      ...outsiders(this.own, this.glass).map((finding) => ({
        ...finding,
        isMistake: mistakes.some(({ field }) => field === finding.field),
      })),
      ...mistakes,
      ...this.refusals(),
      ...overlapsIn(this.own, this.glass),
      ...this.clashesWithOthers(),
      ...(this.picture?.findings ?? []).flatMap((finding) => this.taken(finding)),
    ];
    this.findings = all
      .filter((finding) => finding === all.find(({ field }) => field === finding.field))
      .map((finding) =>
        finding.needsPlace && !this.hasPlaceFor(finding) ? { ...finding, lacksGlass: true } : finding,
      );
  }

  /** The index of the field that shows at a cell. The selected one comes first, so that it can be pulled out from under another. */
  fieldAt({ top, left }: Cell): number | undefined {
    if (this.selectedArea && holdsCell(this.selectedArea, top, left)) return this.design.selected;
    const index = this.own.findLastIndex(({ area }) => holdsCell(area, top, left));
    return index < 0 ? undefined : index;
  }

  /** The room that other nodes leave. A `field` that is on every page has to keep clear of every page. */
  roomBesideOtherNodes(field?: Raw): Room {
    const elsewhere = isOnEveryPage(field) ? (this.picture?.elsewhere ?? []) : [];
    return this.roomBeside([...this.others, ...elsewhere].map(({ area }) => area));
  }

  /** Where there is room for a new field, or for the one with the index `moving`. */
  room(moving?: number): Room {
    const own = this.own.filter((_, index) => index !== moving);
    return roomWithout(
      this.roomBesideOtherNodes(this.design.fields[moving ?? -1]),
      own.map(({ field, area }) => ({ ...area, topic: topicOf(field) })),
    );
  }

  /** The room on another page, for the selected field. */
  roomOn(page: string): Room {
    const { design, glass } = this;
    return this.roomBeside([
      ...this.takenOnEveryPage,
      ...[
        ...(this.picture?.elsewhere ?? []).filter((other) => other.page === page),
        ...this.own.filter(({ field }) => field !== design.field && isOnEveryPage(field)),
        ...design.moved.filter((other) => other.page === page).map(({ field }) => placedField(field, glass)),
      ].map(({ area }) => area),
    ]);
  }

  /** Moves or sizes the selected field. */
  place(to: Area, gesture?: string): void {
    const [{ field }, from] = [this.design, this.selectedArea];
    if (field && from) this.design.replace(placed(field, from, to), gesture);
  }

  private hasPlaceFor({ field, needs }: Finding): boolean {
    const own = this.own[field];
    return own !== undefined && freeAreaNear(this.room(field), { ...own.area, ...needs }) !== undefined;
  }

  private roomBeside(areas: readonly Area[]): Room {
    const { cols, rows } = this.glass;
    // A print on the whole screen would leave no room at all.
    return { cols, rows, taken: areas.filter(({ width, height }) => width < cols || height < rows) };
  }

  /** A label is as wide as its words, so its size in the picture counts only while those are the same. */
  private drawnSizeOf(field: Raw, index: number): Size | undefined {
    const drawn = this.picture?.fields.find(
      ({ owner }) => owner.id === this.form.node.id && owner.field === index,
    );
    if (!isLabel(field)) return drawn?.area;
    return textOf(this.pictured[index]?.template) === textOf(field.template) ? drawn?.needs : undefined;
  }

  /** The own field that the picture speaks of, unless others have been deleted before it since. */
  private fieldOf({
    id,
    field: index = -1,
  }: PreviewFinding['owner']): (PlacedField & { index: number }) | undefined {
    const own = this.own[index];
    const isSame = id === this.form.node.id && this.pictured.length === this.own.length;
    return own && isSame ? { ...own, index } : undefined;
  }

  /** The fields that refused the message which the picture was drawn with. */
  private refusals(): Finding[] {
    return (this.picture?.errors ?? []).flatMap(({ owner, failure }) => {
      const own = this.fieldOf(owner);
      if (!own) return [];
      return {
        field: own.index,
        message: aboutField(own.field, explain(FIELD_FORM, errorOf(failure), own.field).message),
      };
    });
  }

  private clashesWithOthers(): Finding[] {
    return this.own.flatMap(({ field, area }, index) => {
      const other = this.others.find((each) => touches(each.area, area));
      if (!other) return [];
      const message = WORDS.text('finding.otherNode', { title: titleOf(field), other: other.title });
      return { field: index, message, needsPlace: true };
    });
  }

  /** What the runtime has found, with what the designer can do about it. */
  private taken(found: PreviewFinding): Finding[] {
    const own = this.fieldOf(found.owner) ?? (found.kind === 'covered' ? this.fieldOf(found.by) : undefined);
    if (!own) return [];
    const name = (index: number) => `“${titleOf(this.design.fields[index] ?? {})}”`;
    const finding = { field: own.index, message: findingText(found, this.form.node.id, name) };
    if (found.kind === 'unknown' && found.meant !== undefined)
      return [{ ...finding, slip: { meant: found.meant, mended: withSlipMended(own.field, found) } }];
    if (found.kind === 'covered') return [{ ...finding, needsPlace: true }];
    if (found.kind !== 'cut') return [{ ...finding, lacksGlass: found.kind === 'offGlass' }];
    const needs = { width: found.needs.width, height: Math.max(found.needs.height, own.area.height) };
    const hasPlace = this.hasPlaceFor({ ...finding, needs });
    return [{ ...finding, needs, needsPlace: hasPlace, lacksGlass: !hasPlace }];
  }
}
