/** Has the browser save something that the page made itself. */
export function saveFile(name: string, extension: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = `${
    name
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()
      .slice(0, 80) || "pairline"
  }.${extension}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
