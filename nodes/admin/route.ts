// What all admin routes have in common: the permission, a JSON body, and errors as JSON.
import type { Request, Response } from 'express';
import type { NodeAPI } from 'node-red';
import { InputError, messageOf, PhrasedError } from '../../lib/base/errors';
import { badValue, isList, isRecord, type Raw } from '../../lib/base/values';
import { type Failure, ROUTE_PREFIX, type Routes } from './protocol';

export interface Route<Name extends keyof Routes> {
  name: Name;
  method: 'get' | 'post';
  permission: 'read' | 'write';
  /** The body comes from outside, so nothing in it is checked yet. */
  answer(body: Raw): Routes[Name]['reply'] | Promise<Routes[Name]['reply']>;
}

export function objectIn(body: Raw, name: string): Raw {
  const value = body[name];
  if (isRecord(value)) return value;
  throw badValue(name, value, 'an object');
}

/** A list that is left out counts as empty. */
export function objectsIn(body: Raw, name: string, most: number): Raw[] {
  const { [name]: list = [] } = body;
  if (isList(list) && list.length <= most && list.every(isRecord)) return [...list];
  throw badValue(name, list, `a list of at most ${most} objects`);
}

function bodyOf(request: Request): Raw {
  if (request.method === 'GET') return {};
  // Any web page may post a plain form to this address, but not JSON.
  if (request.is('json') && isRecord(request.body)) return request.body;
  throw new InputError('the request must be a JSON object');
}

export const failureOf = (error: unknown): Failure => ({
  error: messageOf(error),
  ...(error instanceof PhrasedError && { parts: error.parts }),
  ...(error instanceof InputError && { setting: error.setting, facts: error.facts }),
});

/** Serves a route at `hd44780/<name>`. Any node's runtime file may call this as it registers its type. */
export function serve<Name extends keyof Routes>(RED: NodeAPI, route: Route<Name>): void {
  const guard = RED.auth.needsPermission(`lcd-display.${route.permission}`);
  RED.httpAdmin[route.method](
    `/${ROUTE_PREFIX}/${route.name}`,
    guard,
    async (request: Request, response: Response) => {
      try {
        response.json(await route.answer(bodyOf(request)));
      } catch (error) {
        // Anything but bad input is a device that can't be reached.
        response.status(error instanceof InputError ? 400 : 503).json(failureOf(error));
      }
    },
  );
}
