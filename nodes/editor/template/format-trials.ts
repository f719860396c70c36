// Has the runtime try every filter of the Format list on the field at hand.
import { namesIn } from '../../../lib/preview/field-names';
import { madeUpMessages } from '../../../lib/preview/made-up';
import { messagesFor } from '../../../lib/preview/pick-messages';
import { sampleTime } from '../../../lib/preview/source';
import { FILTERS, sampleOf } from '../../../lib/text/filters/table';
import { rewriteWords, scanTags, valueTags } from '../../../lib/text/scan';
import { MISSING } from '../../../lib/text/value';
import { call } from '../api';
import { previewedGlass } from '../displays';
import type { Form } from '../form';
import type { Raw } from '../red';
import { isMadeUp, knownSettings } from '../samples';
import { formatted, tagFor, withFilters } from './filter-chain';

/** What the template's tools try things on. */
export interface Samples {
  message: () => Raw;
  /** All that a screen has received, for a field that combines several topics. */
  known: () => readonly Raw[];
}

interface Input {
  msg: Raw;
  messages?: Raw[];
}

/** Each of some fifty filters reads them all, and with only some of them, a count would be wrong. */
const MOST_MESSAGES = 100;

/**
 * `own`: `text` is the field with this filter. `unfit`: the filter makes nothing of the field's value.
 * `example`: there is no value to try. In the last two, `text` is what the filter makes of its own sample.
 */
export interface Outcome {
  kind: 'own' | 'unfit' | 'example';
  text: string;
}

/** Counts the missing values in a text from the runtime. A text that is nothing else comes as `null`. */
const missingIn = (text: string | null | undefined): number => (text ?? MISSING).split(MISSING).length - 1;

/** The row of a template that holds the tag at `from`. Rows can't be taken out of a section, so those are joined. */
export function rowAround(template: string, from: number): string {
  if (scanTags(template).some(({ kind }) => kind === 'end'))
    return rewriteWords(template, (words) => words.replaceAll('\n', ' '));
  const tagEnd = valueTags(template).find((tag) => tag.from === from)?.to ?? from;
  const end = template.indexOf('\n', tagEnd);
  return template.slice(template.lastIndexOf('\n', from) + 1, end < 0 ? undefined : end);
}

export class FormatTrials {
  /** What each filter makes of its own sample, which depends only on the display. */
  private examples?: { display: string; texts: (string | null)[] };

  constructor(
    private readonly form: Form,
    private readonly samples: Samples,
  ) {}

  /** One outcome for each of `FILTERS`. */
  async run(template: string, caret: number): Promise<Outcome[]> {
    const values = knownSettings(this.form.values());
    const { isReal, ...input } = this.inputFor(values);
    // A made-up sample changes to suit the first filter, so until there is one, the examples say more.
    const isWorthTrying =
      (isReal || tagFor(template, caret)?.filters) && (input.messages?.length ?? 0) <= MOST_MESSAGES;
    const own = isWorthTrying ? await this.onField(template, caret, values, input) : undefined;
    const examples = await this.onOwnSamples();
    return examples.map((example, index) => {
      const text = own?.[index];
      if (text !== undefined) return { kind: 'own', text };
      return { kind: own && isReal ? 'unfit' : 'example', text: example ?? '' };
    });
  }

  private inputFor(field: Raw): Input & { isReal: boolean } {
    const msg = this.samples.message();
    const combines = namesIn(field).some(({ kind, other }) => kind === 'all' || other);
    if (!combines) return { msg, isReal: !isMadeUp(msg, field) };
    const real = messagesFor([field], this.samples.known());
    return { msg, messages: real.length > 0 ? real : madeUpMessages(field), isReal: real.length > 0 };
  }

  /** The field with each filter, unless that adds a missing value. There are none if the value is missing anyway. */
  private async onField(
    template: string,
    caret: number,
    { topic, decimals, literal, time }: Raw,
    input: Input,
  ) {
    const tag = tagFor(template, caret);
    const bare = tag ? rowAround(withFilters(template, tag, ''), tag.from) : '{{payload}}';
    const standingIn = tag ? rowAround(withFilters(template, tag, '|default("")'), tag.from) : '';
    const choices = FILTERS.map((filter) => formatted(template, caret, filter));
    const rows = [bare, standingIn, ...choices.map((choice) => rowAround(choice.template, choice.from))];
    const tries = rows.map((row) => ({ template: row, topic, decimals, literal, time }));
    const { texts } = await call('texts', { display: previewedGlass(this.form), ...input, tries });
    const [asSent, withStandIn, ...results] = texts;
    if (missingIn(asSent) > missingIn(withStandIn)) return undefined;
    return results.map((text) => (text === null || missingIn(text) > missingIn(asSent) ? undefined : text));
  }

  private async onOwnSamples(): Promise<(string | null)[]> {
    const display = previewedGlass(this.form);
    if (this.examples?.display !== JSON.stringify(display)) {
      const tries = FILTERS.map((filter) => ({
        template: `{{payload|${filter.example}}}`,
        msg: { payload: sampleOf(filter, sampleTime()) },
      }));
      const { texts } = await call('texts', { display, msg: {}, tries });
      this.examples = { display: JSON.stringify(display), texts };
    }
    return this.examples.texts;
  }
}
