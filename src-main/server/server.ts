import { parse, stringify } from 'devalue';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LIMITS } from '../../src-core/base/limits';
import { formatBytes } from '../../src-core/base/number-format';
import { PAGE_HEADERS, pageFile } from '../workbench/page';
import type { Workbench } from '../workbench/workbench';
import { refusalOf, type Refusal } from './access';

export interface RunningServer {
  address: string;
  close(): void;
}

function refuse(response: ServerResponse, { status, reason }: Refusal): void {
  response.writeHead(status, {
    ...PAGE_HEADERS,
    'content-type': 'text/plain; charset=utf-8',
    connection: 'close',
  });
  response.end(`${reason}\n`);
}

/** Nothing, if the message is past the limit. */
async function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > LIMITS.messageBytes) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LIMITS.messageBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

async function answerCall(
  workbench: Workbench,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const body = await readBody(request);
  if (body === undefined)
    return refuse(response, {
      status: 413,
      reason: `A message can be at most ${formatBytes(LIMITS.messageBytes)}.`,
    });
  const reply = stringify(await workbench.call(name, parse(body)));
  response.writeHead(200, { ...PAGE_HEADERS, 'content-type': 'application/json' }).end(reply);
}

function streamEvents(workbench: Workbench, response: ServerResponse): void {
  response.writeHead(200, { ...PAGE_HEADERS, 'content-type': 'text/event-stream' }).flushHeaders();
  response.on(
    'close',
    workbench.subscribe((event) => response.write(`data: ${stringify(event)}\n\n`)),
  );
}

async function route(
  workbench: Workbench,
  token: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const address = new URL(request.url ?? '/', 'http://127.0.0.1');
  const { pathname } = address;
  // The page's own scripts and styles are the same for everyone. A cookie would also reach other local servers.
  const refusal = refusalOf(request.headers, address, token, !pathname.startsWith('/assets/'));
  if (refusal) return refuse(response, refusal);
  if (request.method === 'POST' && pathname.startsWith('/api/'))
    return answerCall(workbench, pathname.slice(5), request, response);
  if (request.method === 'GET' && pathname === '/events') return streamEvents(workbench, response);
  const file = request.method === 'GET' ? pageFile(pathname) : undefined;
  if (!file) return refuse(response, { status: 404, reason: 'There is nothing at this address.' });
  response.writeHead(200, file.headers).end(file.bytes);
}

/** Offers the workbench on loopback, to whoever has the token. */
export async function startServer(workbench: Workbench, port: number): Promise<RunningServer> {
  const token = randomBytes(24).toString('hex');
  const server = createServer((request, response) => {
    route(workbench, token, request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, { status: 400, reason: 'The request cannot be read.' });
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
