// Reads what stands between a template's braces: a name, and the filters after it.
import { badSetting, type InputError } from '../base/errors';
import { overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { quote } from '../base/values';
import type { Argument, Filter, Parameter } from './filters/filter';
import { filterNamed, nearestFilter } from './filters/table';
import { parseName, type Name } from './name';
import { isNumberToken, isQuoted, typedCalls, unquoted, type TypedCall, type TypedTag } from './scan';

/** An argument is fixed in the template, or it names a value that each message brings. */
export type Operand = { fixed: Argument } | { name: Name; parameter: Parameter };

export interface FilterCall {
  filter: Filter;
  operands: readonly Operand[];
  /** The arguments, if all of them are fixed. */
  fixedArgs?: readonly Argument[];
  /** Countdowns and histories are known by this. It names the value as the filter gets it, however it is spelt. */
  key?: string;
}

export interface Tag {
  name: Name;
  calls: readonly FilterCall[];
}

const MAX_FILTERS = 16;
const MAX_ARGUMENTS = 512;
/** Quotes that are never closed take quadratic time to read, so a tag can't be as long as a template. */
const LONGEST_TAG = 4096;
const ARGUMENT_NAME = /^(\.|[\p{L}_$][\p{L}\p{N}_$.-]*)$/u;

/** The error for a part of the template, which it quotes. */
export const mistake = (part: string, cause: string): InputError =>
  badSetting('template', `has ${quote(part)}; ${cause}`);

/** The arguments that are fixed, in their places. */
export const fixedOnly = ({ operands }: FilterCall): Argument[] =>
  operands.map((operand) => ('fixed' in operand ? operand.fixed : undefined));

function operandOf(token: string, filter: Filter, parameter: Parameter, tag: string): Operand {
  const refusal = (typed: string, cause: string) =>
    mistake(tag, `the ${parameter.name} of ${filter.name} is ${typed}; ${cause}`);
  const isWord = /^(true|false)$/i.test(token);
  if (!isQuoted(token) && !isWord && !isNumberToken(token) && !parameter.isFixed) {
    if (ARGUMENT_NAME.test(token.replace(/\[[^[\]]*\]/g, '.'))) return { name: parseName(token), parameter };
    throw refusal(token.slice(0, 40), 'it must be a number, "text in quotes" or a name such as payload.max');
  }
  const value = isNumberToken(token) ? Number(token) : isWord ? token.toLowerCase() : unquoted(token);
  const fixed = parameter.read(value);
  if (fixed !== undefined) return { fixed };
  throw refusal(quote(value), parameter.mistakeIn?.(value) ?? `it must be ${parameter.allowed}`);
}

function filterOf({ name, isWellFormed }: TypedCall, tag: string): Filter {
  if (name === '') throw mistake(tag, 'after the | there must be a filter or a number of decimals');
  const filter = filterNamed(name);
  if (!isWellFormed) {
    const example = (filter ?? filterNamed(nearestFilter(name)))?.example ?? '';
    const form = 'in brackets, with commas between them and text in quotes';
    throw mistake(tag, `the arguments of ${name.slice(0, 40)} must be ${form}, as in ${example}`);
  }
  if (!filter) throw mistake(tag, `there is no filter ${quote(name)}. Did you mean ${nearestFilter(name)}?`);
  return filter;
}

function parseCall(typed: TypedCall, tag: string): FilterCall {
  const filter = filterOf(typed, tag);
  const { parameters, repeats, example } = filter;
  const tokens = filter.complete?.(typed.args) ?? typed.args;
  const lacking = parameters[tokens.length];
  if (lacking && !lacking.optional)
    throw mistake(tag, `${filter.name} needs its ${lacking.name}, as in ${example}`);
  if (tokens.length > MAX_ARGUMENTS)
    throw overLimit(phrase`${filter.name} has too many arguments in the ${named('template')}`, MAX_ARGUMENTS);

  const operands = tokens.map((token, place) => {
    const parameter = parameters[place] ?? (repeats ? parameters.at(-1) : undefined);
    if (parameter) return operandOf(token, filter, parameter, tag);
    const takes =
      parameters.length === 0 ? 'no argument' : `only its ${parameters.map((each) => each.name).join(', ')}`;
    throw mistake(tag, `${filter.name} takes ${takes}, so ${token.slice(0, 40)} is one too many`);
  });
  const fixedArgs = operands.flatMap((operand) => ('fixed' in operand ? [operand.fixed] : []));
  return { filter, operands, fixedArgs: fixedArgs.length === operands.length ? fixedArgs : undefined };
}

const spellingOf = ({ filter, operands }: FilterCall): string =>
  `${filter.name}(${operands.map((each) => ('fixed' in each ? JSON.stringify(each.fixed) : each.name.key)).join()})`;

/** Throws `InputError` for a filter that doesn't exist, and for a bad argument. */
export function parseTag(typed: TypedTag): Tag {
  const tag = (typed.name + typed.filters).trim();
  if (tag.length > LONGEST_TAG)
    throw overLimit(phrase`a tag in the ${named('template')} is too long`, `${LONGEST_TAG} characters`);
  const name = parseName(typed.name.trim());
  const typedFilters = typedCalls(typed.filters.trimEnd());
  if (typedFilters.length > MAX_FILTERS)
    throw overLimit(phrase`a value in the ${named('template')} has too many filters`, MAX_FILTERS);

  const calls = typedFilters.map((call) => parseCall(call, tag));
  calls.forEach((call, place) => {
    const { filter } = call;
    const own = filter.keeper?.(fixedOnly(call)).key ?? (filter.isCounter ? filter.name : undefined);
    if (own) call.key = [name.key, ...calls.slice(0, place).map(spellingOf), own].join('|');
  });
  return { name, calls };
}
