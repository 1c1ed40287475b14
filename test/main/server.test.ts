import { parse, stringify } from 'devalue';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ADDRESS, start, startProgram } from '../support/command';

let server, address, token;

beforeAll(async () => {
  server = start('serve');
  address = new URL(await server.said(ADDRESS));
  token = address.searchParams.get('token');
});
afterAll(() => server.end());

const send = (path, headers = {}, body) =>
  new Promise((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port: address.port,
      path,
      headers,
      method: body === undefined ? 'GET' : 'POST',
      agent: false,
    };
    request(options, async (response) =>
      resolve({
        status: response.statusCode,
        headers: response.headers,
        text: (await response.toArray()).join(''),
      }),
    )
      .on('error', reject)
      .end(body);
  });

const call = (name, value, headers = {}) =>
  send(`/api/${name}`, { authorization: `Bearer ${token}`, ...headers }, stringify(value));

test('the page comes with a strict policy', async () => {
  const { status, headers } = await send(`/?token=${token}`);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
});

test('a missing or wrong token is refused', async () => {
  for (const path of ['/', '/?token=', '/?token=0123', '/events'])
    expect((await send(path)).status).toBe(401);
  expect((await send('/api/getState', {}, stringify({}))).status).toBe(401);
});

test('a foreign Host or Origin is refused, and a tunnel is not', async () => {
  expect((await call('getState', {}, { host: 'example.test' })).status).toBe(403);
  expect((await call('getState', {}, { host: 'localhost.example.test' })).status).toBe(403);
  for (const origin of ['http://example.test', 'http://127.0.0.1:1', 'null'])
    expect((await call('getState', {}, { origin })).status).toBe(403);
  expect(
    (await call('getState', {}, { host: 'localhost:9000', origin: 'http://localhost:9000' })).status,
  ).toBe(200);
});

test('an oversized, malformed or unknown message is refused, and the server goes on', async () => {
  expect((await call('getState', {}, { 'content-length': 1e9 })).status).toBe(413);
  expect((await send(`/api/getState?token=${token}`, {}, '{')).status).toBe(400);
  expect(parse((await call('constructor', {})).text).problems[0].message).toBe('There is no such request.');
  expect(parse((await call('startRun', { caseId: 7 })).text).problems[0].key).toBe('caseId');
  expect(parse((await call('getState', {})).text).value.project.cases).toEqual([]);
});

test('no address leads outside the page', async () => {
  for (const path of ['/assets/../../cli.cjs', '/assets/..%2f..%2fcli.cjs', '/../package.json']) {
    expect((await send(`${path}?token=${token}`)).status).toBe(404);
  }
});

test('a port that is taken is bad input', async () => {
  const second = start('serve', '--port', address.port);
  expect((await second.closed)[0]).toBe(2);
  expect(second.text()).toContain('--port');
});

test.runIf(process.platform === 'linux')(
  'without a display, starting falls back to the server with a reason',
  async () => {
    const starter = startProgram(process.execPath, ['config/start.js'], {
      env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' },
    });
    await starter.said(ADDRESS);
    expect(starter.text()).toMatch(/^There is no display, so/);
    expect(await starter.end()).toBe(0);
  },
);
