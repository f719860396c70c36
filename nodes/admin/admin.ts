// The HTTP routes behind the editor's sidebar and forms.
import type { NodeAPI } from 'node-red';
import type { Displays } from '../../lib/display/displays';
import { serveDetect } from './routes/detect';
import { servePreview } from './routes/preview';
import { servePwm } from './routes/pwm';
import { serveScan } from './routes/scan';
import { serveScreens } from './routes/screens';
import { serveTest } from './routes/test';

export function registerAdmin(RED: NodeAPI, displays: Displays): void {
  serveScreens(RED, displays);
  servePreview(RED, displays);
  serveScan(RED, displays.tools);
  serveTest(RED, displays.tools);
  serveDetect(RED, displays.tools);
  servePwm(RED, displays.machine.host);
}
