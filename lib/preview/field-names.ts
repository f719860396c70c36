// What a field takes from messages, from its settings as a form holds them. The editor runs this too.
import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import { isTopicFilter } from '../messages/topic-index';
import type { Name } from '../text/name';
import { parseTemplate, type Template } from '../text/parse-template';

/** A setting as the text of its box. */
export const textIn = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export const wordIn = (value: unknown): string => textIn(value).trim().toLowerCase();

/** A field with no template shows the payload. One with a mistake shows nothing, and the form's check reports it. */
export function templateOf({ template }: Raw): Template {
  try {
    return parseTemplate(textIn(template) || '{{payload}}');
  } catch (error) {
    if (error instanceof InputError) return parseTemplate('');
    throw error;
  }
}

export const namesIn = (field: Raw): Name[] => templateOf(field).values.map(({ name }) => name);

/** A label, a clock or a context variable takes no messages. */
export const takesMessages = (field: Raw): boolean =>
  namesIn(field).some(({ kind }) => kind !== 'now' && kind !== 'context');

/** The filters that pick the messages of a screen's field: its own, and those in `topics["…"]`. */
export function topicsOf(field: Raw): string[] {
  const names = namesIn(field).filter(({ kind }) => kind !== 'now' && kind !== 'context');
  const own = textIn(field.topic).trim();
  return [...new Set(names.map((name) => name.other?.topic ?? own))].filter(isTopicFilter);
}

export const readsAll = (field: Raw): boolean => namesIn(field).some(({ kind }) => kind === 'all');
