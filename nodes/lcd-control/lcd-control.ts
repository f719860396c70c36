import type { NodeAPI } from 'node-red';
import type { PlainReaderFactory } from '../../lib/messages/reader';
import { registerCommandNode } from '../runtime/command-node';

const readerOf: PlainReaderFactory = (...args) =>
  (require('../../lib/messages/control') as typeof import('../../lib/messages/control')).controlReader(
    ...args,
  );

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-control', readerOf);
