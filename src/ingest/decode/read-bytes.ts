import type { FileHandle } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../../core/input-error.js';

export const MEGABYTE = 1 << 20;

/** Small enough for the rows of a piece to die young, which is when garbage costs least. */
const PIECE = 1 << 14;

/** Other work, such as loading the stored history, goes on only between two reads. */
const READ = 4 * PIECE;

/** Deflate can pack no tighter than this. */
const MOST_GZIP_RATIO = 1032;

export function tooLarge(megabytes: number, setting: string): InputError {
  return new InputError(
    `it holds more than the limit of ${megabytes} MB (ingest.limits.${setting})`,
  );
}

/** Throws an InputError if a sheet of this size would take more memory than the limit. */
export function checkArea(rows: number, columns: number, megabytes: number): void {
  if (rows * (columns + 8) * 8 <= megabytes * MEGABYTE) return;

  throw new InputError(
    `a sheet spans ${rows} rows by ${columns} columns, ` +
      'past ingest.limits.unpackedMegabytes: delete its stray cells',
  );
}

export function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
}

/** The bytes of an open file, in pieces. `size` is 0 for a pipe. */
export async function* readBytes(
  file: FileHandle,
  size: number,
  onProgress: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  const length = Math.min(size || READ, READ);
  while (true) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, null);
    if (bytesRead === 0) return;
    onProgress(bytesRead);
    yield* piecesOf(buffer.subarray(0, bytesRead));
  }
}

/** Unpacks gzip as it is read. Throws an InputError for a damaged stream, or past the limit. */
export async function* gunzip(
  bytes: AsyncIterable<Buffer>,
  megabytes: number,
  chunkSize: number = PIECE,
): AsyncGenerator<Buffer> {
  let total = 0;
  try {
    // A failure in any stage reaches the loop through the last one.
    for await (const piece of pipeline(
      Readable.from(bytes),
      createGunzip({ chunkSize }),
      () => {},
    )) {
      total += piece.length;
      if (total > megabytes * MEGABYTE) break;
      yield piece;
    }
  } catch (error) {
    throw new InputError(`the gzip data are damaged or cut short (${messageOf(error)})`);
  }

  if (total > megabytes * MEGABYTE) throw tooLarge(megabytes, 'fileMegabytes');
}

/** Leaves the file's position as it is. */
async function* bytesFromStart(file: FileHandle): AsyncGenerator<Buffer> {
  for (let at = 0; ; ) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(MEGABYTE), 0, MEGABYTE, at);
    if (bytesRead === 0) return;

    at += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/**
 * Throws an InputError if a file is gzip and unpacks to more than the limit. It keeps none of the
 * bytes, since their rows would fill the memory long before the limit showed.
 */
export async function checkGunzippedSize(
  file: FileHandle,
  size: number,
  megabytes: number,
): Promise<void> {
  if (size * MOST_GZIP_RATIO <= megabytes * MEGABYTE) return;

  const { buffer: magic } = await file.read(Buffer.alloc(2), 0, 2, 0);
  if (magic.toString('hex') !== '1f8b') return;

  for await (const _ of gunzip(bytesFromStart(file), megabytes, MEGABYTE)) {
    // Unpacking is the check.
  }
}

/** All of a stream. Throws an InputError past the limit. */
export async function collect<T extends Buffer | string>(
  stream: AsyncIterable<T>,
  megabytes: number,
): Promise<T[]> {
  const pieces: T[] = [];
  let total = 0;
  for await (const piece of stream) {
    total += piece.length;
    if (total > megabytes * MEGABYTE) throw tooLarge(megabytes, 'unpackedMegabytes');
    pieces.push(piece);
  }

  return pieces;
}
