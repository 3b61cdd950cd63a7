/** URIs as text. Clients differ in what they escape, so files are compared by a canonical URI. */

/** With `.` and `..` resolved, each step escaped in one way, and a drive letter in lower case. */
export function canonical(uri: string): string {
  try {
    const { protocol, host, pathname } = new URL(uri);
    if (protocol !== "file:") return uri;
    const path = pathname.split("/").map((step) => encodeURIComponent(decodeURIComponent(step))).join("/");
    return `file://${host}${path.replace(/^\/([a-z])%3A/i, (_, drive: string) => `/${drive.toLowerCase()}:`)}`;
  } catch {
    return uri;
  }
}

export function folderOf(uri: string): string {
  return uri.slice(0, uri.lastIndexOf("/") + 1);
}

export function nameOf(uri: string): string {
  const name = uri.slice(folderOf(uri).length);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The canonical URI of a path, which if relative starts from the folder of `uri`. */
export function beside(uri: string, path: string): string {
  if (path === nameOf(uri)) return uri;
  const escaped = path.toWellFormed().split(/[/\\]/).map(encodeURIComponent).join("/");
  if (escaped.startsWith("//")) return canonical(`file:${escaped}`);
  if (escaped.startsWith("/")) return canonical(`file://${escaped}`);
  return canonical(/^[a-z]:/i.test(path) ? `file:///${escaped}` : folderOf(uri) + escaped);
}
