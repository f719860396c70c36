import type { NodeAPI } from 'node-red';
import { printReader } from '../../lib/messages/print';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-print', printReader);
