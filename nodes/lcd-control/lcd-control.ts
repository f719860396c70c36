import type { NodeAPI } from 'node-red';
import { controlReader } from '../../lib/messages/control';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-control', controlReader);
