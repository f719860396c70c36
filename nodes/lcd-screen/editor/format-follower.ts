// Makes room for what is chosen under Show as, and brings a field's words back when it is text again.
import { formatIn } from '../../../lib/preview/field-area';
import { digitRows } from '../../../lib/screen/area';
import { numberOf } from '../../../lib/text/value';
import type { Raw } from '../../editor/red';
import { isLabel, placedField, templateOf, topicOf, WORDS } from './fields';
import type { Measurer } from './measurer';
import type { Page } from './page';
import { layOutWidget, rangeFor, SMALLEST_CHART, splitForWidget } from './widget';

/** What becoming a widget changes in a field. */
const RESHAPED = ['template', 'row', 'col', 'width', 'height', 'min', 'max'];

/** A field as it was while it was text, and the labels that were split off it. */
interface Origin {
  asText: Raw;
  labels: readonly Raw[];
}

const keyOf = (field: Raw): string => JSON.stringify([topicOf(field), templateOf(field)]);

export class FormatFollower {
  /** By the widget's topic and template, which stay the same as it is moved and sized. */
  private readonly origins = new Map<string, Origin>();

  constructor(
    private readonly page: Page,
    private readonly measurer: Measurer,
    private readonly say: (text: string) => void,
  ) {}

  /** The selected field has just been changed from `before`, as part of `gesture`. */
  async follow(before: Raw, gesture: string): Promise<void> {
    const { design } = this.page;
    const { field } = design;
    if (!field || formatIn(field) === formatIn(before)) return;
    // While the runtime is asked, the format may change again. The field is then still text in all but its format.
    const origin = formatIn(before) === 'text' ? undefined : this.origins.get(keyOf(field));
    const asText = { ...field };
    for (const setting of origin ? RESHAPED : [])
      if (setting in asText || origin?.asText[setting]) asText[setting] = origin?.asText[setting] ?? '';

    if (formatIn(field) !== 'text')
      await this.becomeWidget(field, { asText, labels: origin?.labels ?? [] }, gesture);
    else if (origin) {
      const fields = design.fields
        .filter((each) => !origin.labels.includes(each))
        .map((each) => (each === field ? asText : each));
      design.change({ fields, selected: fields.indexOf(asText) }, gesture);
    }
  }

  private async becomeWidget(
    field: Raw,
    { asText, labels: oldLabels }: Origin,
    gesture: string,
  ): Promise<void> {
    const { page, measurer } = this;
    const { label, template } = splitForWidget(asText);
    const bare: Raw = { ...asText, template };
    const isDigits = digitRows(formatIn(field)) !== undefined;
    const [size] = isDigits ? await measurer.sizesOf([bare]) : [SMALLEST_CHART];
    const range = isDigits || isLabel(field) ? {} : rangeFor(bare, numberOf(await measurer.textOf(bare)));
    if (!size || page.design.field !== field) return;

    const others = page.own.filter((each) => each.field !== field && !oldLabels.includes(each.field));
    const start = placedField({ ...bare, ...range }, page.glass);
    const layout = layOutWidget(start, label, size, others, page.roomBesideOtherNodes(field));
    const selected = Math.min(page.design.selected ?? 0, others.length);
    const fields = [...layout.others.toSpliced(selected, 0, layout.widget), ...layout.labels];
    this.origins.set(keyOf(layout.widget), { asText, labels: layout.labels });
    page.design.change({ fields, selected }, gesture);
    if (label && layout.labels.length === 0) this.say(WORDS.text('say.labelLeftOut', { label }));
  }
}
