const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
};

/**
 * Says why output could not be written. Returns `undefined` for `EPIPE`, which only means that a
 * reader such as `head` has stopped reading.
 */
export function describeWriteFailure({
  code = 'unknown error',
}: {
  code?: string;
}): string | undefined {
  return code === 'EPIPE' ? undefined : `cannot write the output: ${CAUSES[code] ?? code}`;
}
