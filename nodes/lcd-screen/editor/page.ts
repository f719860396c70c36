// The page as it stands: the design, on the chosen display, with what the runtime's last picture told about it.
import type { Cell, Room } from '../../../lib/design/new-field';
import { type Area, holdsCell, touches } from '../../../lib/screen/area';
import type { PageReply } from '../../admin/routes/preview';
import { errorOf } from '../../editor/api';
import { explain } from '../../editor/description';
import { ANY_GEOMETRY, chosenDisplay, previewedGlass, settingsOf } from '../../editor/displays';
import type { Form } from '../../editor/form';
import { titleOf as titleOfOwner } from '../../editor/live-page';
import { textOf, usesEnvironment } from '../../editor/values';
import type { Design } from './design';
import { FIELD_FORM } from './field-form';
import { areaOf, type Glass, placed, titleOf, WORDS } from './fields';
import { aboutField, doubtsAbout, type Finding, mistakesIn, type PlacedField } from './findings';

export class Page {
  glass: Glass = ANY_GEOMETRY;
  picture: PageReply | undefined;
  own: PlacedField[] = [];
  /** The fields of other nodes. */
  others: { area: Area; title: string }[] = [];
  findings: Finding[] = [];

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
    const { selectedArea: area, glass } = this;
    if (!area) return 0;
    const toEdge = { ...area, width: glass.cols - area.left };
    const inTheWay = this.room(this.design.selected).taken.filter(
      (other) => other.left > area.left && touches(other, toEdge),
    );
    return Math.min(glass.cols, ...inTheWay.map(({ left }) => left)) - area.left;
  }

  /** Works everything out again, after any change. */
  update(): void {
    const { form, design } = this;
    this.glass = settingsOf(previewedGlass(form))?.geometry ?? ANY_GEOMETRY;
    const drawn = this.picture?.fields ?? [];
    this.own = design.fields.map((field, index) => {
      const size = drawn.find(({ owner }) => owner.id === form.node.id && owner.field === index)?.area;
      return { field, area: areaOf(field, this.glass, size) };
    });
    this.others = drawn
      .filter(({ owner }) => owner.id !== form.node.id)
      .map(({ area, owner }) => ({ area, title: titleOfOwner(owner) }));
    const all = [
      ...mistakesIn(this.own, this.glass, form.displayId, form.node),
      ...this.refusals(),
      ...doubtsAbout(this.own, this.glass),
      ...this.clashesWithOthers(),
    ];
    this.findings = all.filter((finding) => finding === all.find(({ field }) => field === finding.field));
  }

  /** The index of the field that shows at a cell. The selected one comes first, so that it can be pulled out from under another. */
  fieldAt({ top, left }: Cell): number | undefined {
    if (this.selectedArea && holdsCell(this.selectedArea, top, left)) return this.design.selected;
    const index = this.own.findLastIndex(({ area }) => holdsCell(area, top, left));
    return index < 0 ? undefined : index;
  }

  /** Where there is room for a new field, or for the one with the index `moving`. */
  room(moving?: number): Room {
    const { cols, rows } = this.glass;
    const own = this.own.filter((_, index) => index !== moving);
    // A print on the whole screen would leave no room at all.
    const others = this.others.filter(({ area }) => area.width < cols || area.height < rows);
    const taken = [
      ...own.map(({ field, area }) => ({ ...area, topic: textOf(field.topic).trim() })),
      ...others.map(({ area }) => area),
    ];
    return { cols, rows, taken };
  }

  /** Moves or sizes the selected field. */
  place(to: Area, gesture?: string): void {
    const [{ field }, from] = [this.design, this.selectedArea];
    if (field && from) this.design.replace(placed(field, from, to), gesture);
  }

  /** The fields that refused the message which the picture was drawn with. */
  private refusals(): Finding[] {
    return (this.picture?.errors ?? []).flatMap(({ owner: { id, field: index = -1 }, failure }) => {
      const field = this.design.fields[index];
      if (id !== this.form.node.id || !field) return [];
      return {
        field: index,
        message: aboutField(field, explain(FIELD_FORM, errorOf(failure), field).message),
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
}
