import { WaveboundError } from '@ws/core';

/** An error in a file's text, as `file:line: message`. */
export function unreadable(file: string, line: number | undefined, message: string) {
  return new WaveboundError('input', `${file}${line === undefined ? '' : `:${line}`}: ${message}`);
}
