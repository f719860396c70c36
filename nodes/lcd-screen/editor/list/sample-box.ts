// The box into which a sample message is pasted, for when nothing has been deployed yet.
import { listedOf, readSample } from '../../../../lib/design/sample';
import { el, partButton } from '../../../editor/dom';
import type { EditorNode, Raw } from '../../../editor/red';
import { WORDS } from '../fields';

/** What was typed and not yet added outlasts the form, until the editor closes. */
const drafts = new WeakMap<EditorNode, { topic: string; text: string }>();

export function createSampleBox(node: EditorNode, add: (messages: readonly Raw[]) => void): HTMLElement {
  const boxOf = (name: string) => ({
    'data-part': `sample-${name}`,
    placeholder: WORDS.text(`sample.${name}.blank`),
    'aria-label': WORDS.text(`sample.${name}.label`),
    spellcheck: 'false',
  });
  const topic = el('input', { type: 'text', ...boxOf('topic') });
  const text = el('textarea', { rows: '3', ...boxOf('text') });
  const use = partButton('sample-use', WORDS.text('sample.use'), 'chip');
  const problem = el('span', { 'data-part': 'sample-problem', role: 'alert' });
  const warning = el('p', { class: 'lcd-warning', 'data-part': 'sample-warning', role: 'status' });
  const box = el('div', { class: 'lcd-sample' }, topic, text, warning, el('div', {}, use, problem));
  const draft = drafts.get(node) ?? { topic: '', text: '' };
  drafts.set(node, draft);
  [topic.value, text.value] = [draft.topic, draft.text];

  const read = () => readSample(topic.value.trim(), text.value.trim());

  function noteTyping(): void {
    [draft.topic, draft.text] = [topic.value, text.value];
    use.disabled = !text.value.trim();
    problem.textContent = '';
    const lacksTopic = !use.disabled && read().messages.some((message) => listedOf(message).topic === '');
    warning.textContent = lacksTopic ? WORDS.text('sample.noTopic') : '';
  }

  use.addEventListener('click', () => {
    const sample = read();
    if (sample.problem) {
      problem.textContent = WORDS.text(`sample.${sample.problem}`);
      return;
    }
    topic.value = text.value = '';
    noteTyping();
    add(sample.messages);
  });
  box.addEventListener('input', noteTyping);
  noteTyping();
  return box;
}
