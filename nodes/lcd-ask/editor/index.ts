import { ASK_SPEC } from '../../../lib/menu/questions/ask-spec';
import { QuestionReader } from '../../../lib/menu/questions/question-reader';
import { flowNode } from '../../editor/definition';
import type { Form, Problem } from '../../editor/form';
import type { EditorNode, NodeEditor, Raw } from '../../editor/red';
import { rangeWarning } from '../../editor/trial/character-ranges';
import { switchOf, textOf, wordOf } from '../../editor/values';
import { Words } from '../../editor/words';
import { addAskTrial } from './ask-trial';
import { addKeysAdvice } from './keys-advice';

const words = new Words('lcd-ask');

const questionOf = (values: Raw): string => wordOf(values.question) || ASK_SPEC.question.default;

const describe = (node: EditorNode): string =>
  words.text('label.ask', {
    what: textOf(node.prompt).trim() || (words.find(`label.${questionOf(node)}`) ?? ''),
  });

function warn(values: Raw): Problem[] {
  const warning = questionOf(values) === 'text' ? rangeWarning(values.characters) : undefined;
  if (!warning) return [];
  const { message, label, changes } = warning;
  return [{ message, fix: { label, apply: (form) => form.set(changes) } }];
}

/** A masked text starts empty, and what was typed under Starts as might be the secret. */
function forgetMaskedStart(form: Form): void {
  if (questionOf(form.values()) === 'text' && switchOf(form.get('mask'))) form.set({ value: '' });
}

const base = flowNode(
  {
    spec: ASK_SPEC,
    words,
    check: (values, display) => new QuestionReader(values, display),
    warn,
    open(form) {
      addKeysAdvice(form);
      addAskTrial(form);
    },
    beforeSave: forgetMaskedStart,
  },
  describe,
);

export const editor: NodeEditor = {
  ...base,
  outputLabels: (index) => words.text(index === 0 ? 'output.answered' : 'output.notAnswered'),
};
