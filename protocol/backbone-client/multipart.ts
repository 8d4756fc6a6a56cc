import { toUtf8 } from "@/protocol/crypto/encoding";
import { randomText } from "@/protocol/crypto/ids";
import { concat } from "./bytes";
import type { Call } from "./connection";

/** A multipart body as one buffer, so that it can be sent again after a new login. */
export function multipart(
  fields: Record<string, string | Uint8Array>,
): Pick<Call, "headers" | "body"> {
  const boundary = randomText(32);
  const parts = Object.entries(fields).flatMap(([name, value]) => {
    const file = '; filename="cipher.bin"\r\nContent-Type: application/octet-stream';
    const head = `Content-Disposition: form-data; name="${name}"${typeof value === "string" ? "" : file}`;
    return [`--${boundary}\r\n${head}\r\n\r\n`, value, "\r\n"];
  });
  return {
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
    body: concat(
      [...parts, `--${boundary}--\r\n`].map((part) =>
        typeof part === "string" ? toUtf8(part) : part,
      ),
    ),
  };
}
