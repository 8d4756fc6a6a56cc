/** Has the browser save a file. Its type is dropped, so that a peer's HTML never runs as our page. */
export function saveAs(filename: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = filename;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves something that the page made itself, under a name made from any title. */
export function saveFile(title: string, extension: string, content: Blob): void {
  const name = title
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .slice(0, 80);
  saveAs(`${name || "pairline"}.${extension}`, content);
}
