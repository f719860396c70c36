import type { NodeAPI } from 'node-red';
import { clearReader } from '../../lib/messages/clear';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-clear', clearReader);
