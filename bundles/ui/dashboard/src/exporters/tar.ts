const BLOCK = 512;

/** The ustar header of a plain file (POSIX.1, pax). */
function header(name: string, size: number): Uint8Array<ArrayBuffer> {
  const block = new Uint8Array(BLOCK);
  const put = (offset: number, length: number, text: string) =>
    new TextEncoder().encodeInto(text, block.subarray(offset, offset + length));
  const putOctal = (offset: number, length: number, value: number) =>
    put(offset, length, value.toString(8).padStart(length - 1, '0'));
  put(0, 99, name);
  putOctal(100, 8, 0o644);
  putOctal(108, 8, 0);
  putOctal(116, 8, 0);
  putOctal(124, 12, size);
  putOctal(136, 12, 0);
  put(148, 8, ' '.repeat(8));
  put(156, 1, '0');
  put(257, 8, 'ustar\u000000');
  const checksum = block.reduce((sum, byte) => sum + byte, 0);
  put(148, 7, `${checksum.toString(8).padStart(6, '0')}\0`);
  return block;
}

/** Several files as one archive, so that they are one import. The browser reads them only as it sends them. */
export const tarOf = (files: File[]): Blob =>
  new Blob([
    ...files.flatMap((file) => [
      header(file.name, file.size),
      file,
      new Uint8Array((BLOCK - (file.size % BLOCK)) % BLOCK),
    ]),
    new Uint8Array(2 * BLOCK),
  ]);
