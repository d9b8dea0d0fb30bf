const WIDEST_PATH_COLUMN = 40;

/** Formats a heading and one line for each issue, up to `limit`. The paths form a column. */
export function listIssues(
  issues: readonly { path?: string; message: string }[],
  limit: number,
): string {
  const rows = issues.slice(0, limit).map(({ path, message }) => {
    const startsWithPath = path !== undefined && message.startsWith(`${path}: `);
    return startsWithPath
      ? { path, text: message.slice(path.length + 2) }
      : { path: '', text: message };
  });
  const widest = rows.reduce((width, { path }) => Math.max(width, path.length), 0);
  const width = Math.min(widest, WIDEST_PATH_COLUMN);
  const lines = rows.map(({ path, text }) => (path ? `${path.padEnd(width)}  ${text}` : text));
  if (issues.length > limit) lines.push(`… and ${issues.length - limit} more in error.issues`);
  const count = issues.length === 1 ? '1 problem' : `${issues.length} problems`;
  return [`${count} in the configuration`, ...lines].join('\n  ');
}
