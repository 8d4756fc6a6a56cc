/** A call to the REST API that can be pasted into a POSIX shell. The key stays a variable. */
export function curlCommand(url: string, body: unknown): string {
  return [
    `curl -X POST ${quote(url)}`,
    `-H "X-API-KEY: $PAIRLINE_API_KEY"`,
    `-H 'Content-Type: application/json'`,
    `--data-binary ${quote(JSON.stringify(body, null, 2))}`,
  ].join(" \\\n  ");
}

function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
