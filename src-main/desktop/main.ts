/** The entry point of the desktop app. */
import { app, BrowserWindow, ipcMain, nativeTheme, protocol, session } from 'electron';
import { PRODUCT, VERSION } from '../../src-core/version';
import { builtFile } from '../installation';
import { pageFile } from '../workbench/page';
import { Workbench } from '../workbench/workbench';
import { CHANNELS } from './channels';
import { nativeDialogs, spawnUtilitySolver } from './host';
import { installMenu } from './menu';
import { confine, isOwnAddress, limitPermissions, LOCKED_DOWN, PAGE_ADDRESS, SCHEME } from './policy';

function servePage({ url }: Request): Response {
  const file = isOwnAddress(url) ? pageFile(new URL(url).pathname) : undefined;
  return file ? new Response(file.bytes, { headers: file.headers }) : new Response('', { status: 404 });
}

function createWindow(): BrowserWindow {
  return new BrowserWindow({
    title: PRODUCT,
    width: 1440,
    height: 900,
    minWidth: 1000,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191d' : '#f5f6f8',
    webPreferences: { ...LOCKED_DOWN, preload: builtFile('preload.cjs') },
  });
}

async function start(): Promise<void> {
  await app.whenReady();
  protocol.handle(SCHEME, servePage);
  limitPermissions(session.defaultSession);
  const window = createWindow();
  const page = window.webContents;
  const send = (channel: string, message: unknown): void =>
    void (page.isDestroyed() || page.send(channel, message));
  const workbench = new Workbench({ spawnSolver: spawnUtilitySolver, dialogs: nativeDialogs(window) });
  workbench.subscribe((event) => send(CHANNELS.event, event));
  ipcMain.handle(CHANNELS.call, ({ sender, senderFrame }, name: unknown, request: unknown) => {
    if (sender !== page || !isOwnAddress(senderFrame?.url ?? ''))
      throw new Error('Only the workbench may ask.');
    return workbench.call(name, request);
  });
  installMenu((command) => send(CHANNELS.command, command));
  window.on('closed', () => {
    workbench.close();
    app.quit();
  });
  await window.loadURL(PAGE_ADDRESS);
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
app.setAboutPanelOptions({ applicationName: PRODUCT, applicationVersion: VERSION });
app.on('web-contents-created', (_event, contents) => confine(contents));
void start();
