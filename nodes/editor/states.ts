// A door that shows "Open" may arrive as false. Rules and conditions test what arrives, so the form offers that.
import { Budget } from '../../lib/base/limits';
import { type State, statesIn } from '../../lib/design/states';
import { LookUp } from '../../lib/text/look-up';
import { parseTemplate } from '../../lib/text/parse-template';
import { isSameValue } from '../../lib/text/value';
import { button, el } from './dom';
import type { Form, Problem } from './form';
import type { Raw } from './red';
import { textOf, wordOf } from './values';
import { WarningList } from './warning-list';
import { shared } from './words';

/** The states of the value that a template's rules test, spelt as in the sample. A template with a mistake has none. */
export function statesOf(template: string, sample: Raw): State[] {
  try {
    const { subject } = parseTemplate(template);
    return statesIn(template, subject && new LookUp(new Budget()).inMessage(subject.name, sample));
  } catch {
    return [];
  }
}

/** The state whose word was typed in place of its value. */
export const mistakenState = (typed: string, states: readonly State[]): State | undefined =>
  states.some(({ value }) => isSameValue(value, typed))
    ? undefined
    : states.find(({ word }) => wordOf(word) === wordOf(typed) && wordOf(word) !== '');

function warningsOf(test: Form, states: readonly State[]): Problem[] {
  const state = mistakenState(textOf(test.get('v')), states);
  if (!state) return [];
  const { value, word } = state;
  const fix = { label: shared('common.useState', { value }), apply: () => test.set({ v: value }) };
  return [{ message: shared('common.stateIsSent', { value, word }), fix }];
}

/** Puts a button for each state under the Value of a condition, or of each rule. `offer` is asked after every change. */
export function addStates(form: Form, setting: string, offer: () => readonly State[]): void {
  const showers = new WeakMap<Form, (states: readonly State[]) => void>();

  form.entries.each(setting, (test) => {
    const chips = el('div', { class: 'lcd-chips lcd-indent lcd-states', 'data-part': 'states' });
    const warnings = new WarningList(test, 'state-warnings');
    test.block('v').append(chips, warnings.element);
    let offered = '';
    showers.set(test, (all) => {
      const states = ['eq', 'neq'].includes(wordOf(test.get('t'))) ? all : [];
      // Rebuilding the buttons under the pointer would swallow a click.
      if (offered !== JSON.stringify(states))
        chips.replaceChildren(...states.map(({ value, word }) => button(word, () => test.set({ v: value }))));
      offered = JSON.stringify(states);
      for (const [index, chip] of [...chips.children].entries())
        chip.ariaPressed = String(isSameValue(states[index]?.value, textOf(test.get('v'))));
      warnings.show(warningsOf(test, states));
    });
  });

  form.onChange(() => {
    const tests = form.entries.of(setting);
    const states = tests.length > 0 ? offer() : [];
    for (const test of tests) showers.get(test)?.(states);
  });
}
