import type { Delivery } from '../../src-main/workbench/api';
import { notices } from './notices.svelte';

/** Finishes an export: in a browser by a download, on the desktop by saying where it went. */
export function receive(delivery: Delivery): void {
  if (delivery.kind === 'saved') notices.show(`Saved ${delivery.path}`);
  if (delivery.kind !== 'download') return;
  const href = URL.createObjectURL(new Blob([delivery.bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: delivery.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
