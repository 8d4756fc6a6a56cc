import { parseAccept } from "hono/utils/accept";
import QRCode from "qrcode";
import { PairlineError } from "@/protocol/content/errors";
import type { Download } from "./route";

export const JSON_TYPE = "application/json";
export const PNG_TYPE = "image/png";

type Chunks = AsyncGenerator<string | Uint8Array, void>;

/** The offered type that the client likes best. Among equals, the first one. */
export function negotiate(request: Request, offered: readonly [string, ...string[]]): string {
  const accept = request.headers.get("accept")?.toLowerCase();
  if (!accept || accept === "*/*" || accept === offered[0]) return offered[0];
  const ranges = parseAccept(accept);
  const quality = (type: string) =>
    [type, type.replace(/\/.*/, "/*"), "*/*"]
      .map((range, vagueness) => {
        const q = ranges.find((accepted) => accepted.type === range)?.q;
        return q && q - vagueness / 10_000;
      })
      .find((q) => q !== undefined) ?? 0;
  const [best] = offered
    .filter((type) => quality(type) > 0)
    .sort((a, b) => quality(b) - quality(a));
  if (best) return best;
  const message = `This route answers with ${offered.join(" or ")}, which Accept does not allow.`;
  throw new PairlineError("error.connector.http.notAcceptable", message, { status: 406 });
}

export async function qrCode(id: string, url: string, status: number): Promise<Response> {
  const content = await QRCode.toBuffer(url);
  return download({ content, filename: `${id}.png`, mimetype: PNG_TYPE }, status);
}

export function download({ content, ...file }: Download, status = 200): Response {
  return new Response(Buffer.from(content), { status, headers: downloadHeaders(file) });
}

export function streamFile({
  chunks,
  ...file
}: Omit<Download, "content"> & { chunks: Chunks }): Response {
  return stream(chunks, downloadHeaders(file));
}

/** A peer chose the name and the type, so a browser must neither show the file nor be led by them. */
function downloadHeaders({
  filename,
  mimetype,
}: Omit<Download, "content">): Record<string, string> {
  const name = Buffer.from(filename.replace(/[\p{Cc}\p{Cf}/\\]/gu, "_")).toString();
  const ascii = name.replace(/[^\w .()-]/g, "_");
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16)}`,
  );
  const isType = /^[\w.+-]{1,100}\/[\w.+-]{1,100}(; ?charset=[\w-]{1,40})?$/.test(mimetype);
  return {
    "Content-Type": isType ? mimetype : "application/octet-stream",
    "Content-Disposition": `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`,
    "Content-Security-Policy": "sandbox; default-src 'none'",
    "X-Content-Type-Options": "nosniff",
  };
}

/** Sends chunks only as fast as the client takes them, and stops producing when it has gone. */
export function stream(chunks: Chunks, headers: Record<string, string>): Response {
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(Buffer.from(next.value));
      },
      cancel: () => void chunks.return(undefined),
    },
    { highWaterMark: 0 },
  );
  // Stating the encoding keeps the Node adapter from reading ahead to find a length.
  return new Response(body, { headers: { ...headers, "Transfer-Encoding": "chunked" } });
}
