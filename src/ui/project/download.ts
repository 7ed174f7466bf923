/** The browser reads the address after the click has returned. */
const URL_LIFE_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}
