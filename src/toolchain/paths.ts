/** The absolute form of `path`, without `.` and `..`. */
export function resolvePath(cwd: string, path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith('/') ? path : `${cwd}/${path}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

/** The shortest way to name an absolute path from `cwd` without going up. */
export function shortPath(cwd: string, path: string): string {
  const prefix = cwd.endsWith('/') ? cwd : `${cwd}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function folderName(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '.' : path.slice(0, slash) || '/';
}

/** With its dot, or empty. */
export function ending(path: string): string {
  return /\.[^./]*$/.exec(path)?.[0] ?? '';
}

export function withEnding(path: string, newEnding: string): string {
  return path.slice(0, path.length - ending(path).length) + newEnding;
}
