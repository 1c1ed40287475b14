import { parse, stringify } from 'devalue';
import { InputError } from '../../src-core/base/errors';
import type { Bridge, Replies, Reply, Request, RequestName } from '../../src-main/workbench/api';
import type { DesktopBridge } from '../../src-main/workbench/commands';
import type { WorkbenchEvent } from '../../src-main/workbench/states';

/** Present in the desktop app, and absent in a browser. */
export const { desktop } = window as { desktop?: DesktopBridge };

function httpBridge(): Bridge {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const call: Bridge['call'] = async (name, request) => {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(`/api/${name}`, { method: 'POST', headers, body: stringify(request) }).catch(
      () => {
        throw new Error('The workbench does not answer. Is "boltzmann serve" still running?');
      },
    );
    if (!response.ok) throw new Error(await response.text());
    return parse(await response.text()) as Reply;
  };
  return {
    call,
    listen(listener): void {
      const events = new EventSource(`/events?token=${encodeURIComponent(token)}`);
      events.onmessage = ({ data }): void => listener(parse(data) as WorkbenchEvent);
      // Events are lost while the connection is down.
      events.onopen = async (): Promise<void> => {
        const reply = await call('getState', {});
        if ('value' in reply) listener({ kind: 'state', state: reply.value as Replies['getState'] });
      };
    },
  };
}

export const bridge: Bridge = desktop ?? httpBridge();

export async function ask<Name extends RequestName>(
  name: Name,
  request: Request<Name>,
): Promise<Replies[Name]> {
  const reply = await bridge.call(name, request);
  if ('problems' in reply) throw new InputError(reply.problems);
  return reply.value as Replies[Name];
}
