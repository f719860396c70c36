// The panel beside the glass: the messages, a search, and the box for a sample.
import { filterOf, nameOf, type PickedValue } from '../../../lib/design/value-path';
import { el, partButton } from '../../editor/dom';
import type { EditorNode } from '../../editor/red';
import { textOf } from '../../editor/values';
import type { Design } from './design';
import { WORDS } from './fields';
import type { Messages } from './messages';
import { createSampleBox } from './sample-box';
import { TopicTree } from './topic-tree';
import { MAX_ROWS } from './tree-rows';

export class MessagePanel {
  readonly root: HTMLElement;
  readonly tree: TopicTree;
  private readonly search = el('input', {
    type: 'text',
    'data-part': 'search',
    placeholder: WORDS.text('tree.search'),
    'aria-label': WORDS.text('tree.search'),
  });
  private readonly advice = el('p', { class: 'lcd-advice', 'data-part': 'advice' });
  private readonly sampleToggle = partButton('sample-toggle', WORDS.text('sample.toggle'), 'chip');
  private readonly sampleBox: HTMLElement;
  /** Until the person decides, the box is open while there is nothing else to pick from. */
  private wantsSampleBox: boolean | undefined;

  constructor(
    node: EditorNode,
    private readonly messages: Messages,
    private readonly design: Design,
    pick: (value: PickedValue) => void,
  ) {
    this.tree = new TopicTree({
      pick,
      removeSample: (topic) => messages.setSample(topic),
      isOnGlass: (value) => this.isOnGlass(value),
    });
    this.sampleBox = createSampleBox(node, (topic, payload) => {
      this.wantsSampleBox = undefined;
      this.search.value = '';
      messages.setSample(topic, payload);
      this.tree.root.scrollTop = 0;
      this.tree.root.querySelector<HTMLElement>('[role="treeitem"]')?.focus();
    });
    this.sampleBox.addEventListener('focusin', () => (this.wantsSampleBox = true));
    this.sampleToggle.addEventListener('click', () => {
      this.wantsSampleBox = this.sampleToggle.ariaExpanded !== 'true';
      this.draw();
    });
    this.search.addEventListener('input', () => this.draw());
    const heading = el(
      'div',
      { class: 'lcd-tool-row' },
      el('b', {}, WORDS.text('tree.title')),
      this.sampleToggle,
    );
    this.root = el(
      'div',
      { class: 'lcd-message-panel' },
      heading,
      this.advice,
      this.sampleBox,
      this.search,
      this.tree.root,
    );
  }

  draw(): void {
    const { all, hasAsked } = this.messages;
    const rows = this.tree.show(all, this.search.value);
    const isOpen = this.wantsSampleBox ?? (hasAsked && all.length === 0);
    this.sampleBox.hidden = !isOpen;
    this.sampleToggle.ariaExpanded = String(isOpen);
    this.search.hidden = this.tree.root.hidden = all.length === 0;
    this.advice.textContent = this.adviceFor(all.length, rows);
  }

  private adviceFor(topics: number, rows: number): string {
    const { failure, hasAsked, isWired } = this.messages;
    if (failure) return failure;
    if (topics === 0) return hasAsked ? WORDS.text(isWired ? 'advice.deploy' : 'advice.wire') : '';
    return WORDS.text(rows === 0 ? 'advice.notFound' : rows > MAX_ROWS ? 'advice.tooMany' : 'advice.pick');
  }

  private isOnGlass({ topic, path }: PickedValue): boolean {
    const fields = this.design.fields.filter((field) => textOf(field.topic).trim() === filterOf(topic));
    const name = fields.length > 0 && nameOf(path);
    return fields.some(({ template }) =>
      ['|', '}}'].some((end) => textOf(template).includes(`{{${name || ''}${end}`)),
    );
  }
}
