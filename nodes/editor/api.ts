/// <reference types="jquery" />
import { InputError } from '../../lib/base/errors';
import { type Failure, type Routes, ROUTE_PREFIX } from '../admin/protocol';
import { shared } from './words';

/** The error that the runtime threw, made again from its reply. */
export const errorOf = ({ error, setting, parts }: Failure): InputError =>
  new InputError(parts ?? error, setting ?? []);

/** Calls an admin route. Only jQuery, and only with a relative URL, sends the editor's login with it. */
export function call<Route extends keyof Routes>(
  route: Route,
  request: Routes[Route]['request'],
): Promise<Routes[Route]['reply']> {
  return new Promise((resolve, reject) => {
    void $.ajax({
      url: `${ROUTE_PREFIX}/${route}`,
      ...(request && { method: 'POST', contentType: 'application/json', data: JSON.stringify(request) }),
      cache: false,
      success: resolve,
      error(response) {
        const failure = response.responseJSON as Partial<Failure> | undefined;
        const fallback = shared(response.status === 401 ? 'common.forbidden' : 'common.unreachable');
        reject(errorOf({ error: fallback, ...failure }));
      },
    });
  });
}
