import { getSystemErrorMap } from 'node:util';
import { WaveboundError } from '@ws/core';

/** A failure of the operating system, in words: "a.csv: cannot be read: permission denied." */
export function fileError(
  file: string,
  action: 'read' | 'written',
  cause: unknown,
): WaveboundError {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  let reason = getSystemErrorMap().get(errno)?.[1] ?? message;
  if (code === 'EISDIR') reason = 'it is a folder';
  if (code === 'ENOENT')
    reason = action === 'read' ? 'there is no such file' : 'its folder does not exist';
  return new WaveboundError('input', `${file}: cannot be ${action}: ${reason}.`, { cause });
}
