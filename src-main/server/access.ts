import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

export interface Refusal {
  status: number;
  reason: string;
}

/** Any port will do, since an SSH tunnel may arrive from another. A foreign name means DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Why a request may not reach the workbench, if it may not. The token comes in the address or as a bearer token. */
export function refusalOf(
  headers: IncomingHttpHeaders,
  address: URL,
  token: string,
  needsToken: boolean,
): Refusal | undefined {
  const { host = '', origin, authorization = '' } = headers;
  if (!LOOPBACK_HOST.test(host))
    return { status: 403, reason: 'The workbench answers only to 127.0.0.1 and localhost.' };
  if (origin !== undefined && origin !== `http://${host}`)
    return { status: 403, reason: 'Other sites may not use the workbench.' };
  const offered = address.searchParams.get('token') ?? authorization.replace(/^Bearer /, '');
  if (!needsToken || timingSafeEqual(digest(offered), digest(token))) return undefined;
  return {
    status: 401,
    reason: 'The token is missing or wrong. Open the whole address that "boltzmann serve" printed.',
  };
}
