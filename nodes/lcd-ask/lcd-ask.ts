import type { Node, NodeAPI } from 'node-red';
import { isList } from '../../lib/base/values';
import type { Asker, Reply } from '../../lib/menu/questions/asker';
import { registerInputNode, type Joined, type Service } from '../runtime/input-node';
import { Outboxes } from '../runtime/outbox';
import { forgetSaved, openMemory } from '../runtime/remembering';

/** The waiting questions of each node, and the settings that they were asked with. */
type KeptAskers = Map<string, { asker: Asker; settings: string }>;

function reportDropped(node: Node, count: number, because: string): void {
  if (count > 0)
    node.warn(
      `${count === 1 ? 'A waiting question was' : `${count} waiting questions were`} dropped, as ${because}`,
    );
}

function start(joined: Joined, outboxes: Outboxes<Reply>, kept: KeptAskers): Service {
  const { RED, node, config, display, status, surroundings } = joined;
  const { Asker } =
    require('../../lib/menu/questions/asker') as typeof import('../../lib/menu/questions/asker');
  const { QuestionReader, filledIn } =
    require('../../lib/menu/questions/question-reader') as typeof import('../../lib/menu/questions/question-reader');

  const settings = JSON.stringify([config.display, filledIn(config)]);
  const before = kept.get(node.id);
  if (before && before.settings !== settings) {
    reportDropped(node, before.asker.waiting.length, 'the node was edited');
    kept.delete(node.id);
    forgetSaved(RED, node.id);
  }
  const reader = new QuestionReader(config, display.settings, surroundings);
  const memory = openMemory(RED, node, status);
  const disconnect = outboxes.connect(node, {
    memory,
    send({ output, msg, done }) {
      node.send(output === 1 ? [msg, null] : [null, msg]);
      done?.();
    },
  });
  const asker = kept.get(node.id)?.asker ?? new Asker(outboxes.of(node));
  if (!kept.has(node.id)) {
    const saved = memory?.load(isList);
    if (isList(saved)) reportDropped(node, asker.restore(saved, reader), "the node's settings have changed");
    kept.set(node.id, { asker, settings });
  }
  asker.onCount = (count) => status.note('waiting', count > 0 ? `${count} waiting` : undefined);
  asker.onCount(asker.waiting.length);

  const { queue, detach } = display.keys.attachAsker(asker);
  return {
    onInput: (msg, _send, done) => display.keys.change((now) => queue.receive(asker, reader, msg, now, done)),
    stop() {
      detach();
      return disconnect();
    },
  };
}

export = (RED: NodeAPI): void => {
  const kept: KeptAskers = new Map();
  const outboxes = new Outboxes<Reply>(RED, (node) => {
    reportDropped(node, kept.get(node.id)?.asker.waiting.length ?? 0, 'the node was deleted or disabled');
    kept.delete(node.id);
  });
  registerInputNode(RED, 'lcd-ask', { start: (joined) => start(joined, outboxes, kept) });
};
