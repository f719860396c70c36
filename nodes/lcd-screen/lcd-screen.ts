import type { NodeAPI } from 'node-red';
import { screenReader } from '../../lib/messages/screen';
import { serveReceived } from '../admin/routes/received';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void =>
  registerCommandNode(RED, 'lcd-screen', screenReader, {
    keepsMessageSettings: true,
    observe: serveReceived(RED),
  });
