import { ROUTE_PREFIX } from '../../../admin/protocol';

declare const RED: {
  settings: { apiRootUrl?: string; get(name: 'auth-tokens'): { access_token: string } | null | undefined };
};

/**
 * Gives the panel back as the editor is reloaded or closed. Only `fetch` can make a request that outlives its
 * page, so the editor's login is added here as Node-RED adds it to jQuery's.
 */
export function endTestOnLeaving(): void {
  const token = RED.settings.get('auth-tokens')?.access_token;
  fetch(`${RED.settings.apiRootUrl ?? ''}${ROUTE_PREFIX}/end-test`, {
    method: 'POST',
    keepalive: true,
    headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
    body: '{}',
  }).catch(() => undefined);
}
