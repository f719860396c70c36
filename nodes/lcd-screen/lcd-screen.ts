import type { NodeAPI } from 'node-red';
import type { ReaderFactory } from '../../lib/messages/reader';
import { serveReceived } from '../admin/routes/received';
import { registerCommandNode } from '../runtime/command-node';

const readerOf: ReaderFactory = (...args) =>
  (require('../../lib/messages/screen') as typeof import('../../lib/messages/screen')).screenReader(...args);

export = (RED: NodeAPI): void =>
  registerCommandNode(RED, 'lcd-screen', readerOf, {
    keepsMessageSettings: true,
    observe: serveReceived(RED),
  });
