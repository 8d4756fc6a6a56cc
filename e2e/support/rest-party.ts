import { type Dispatcher, FormData, request } from "undici";
import { createParty, type Input, operations, type Party, Refused } from "./party";

interface Envelope {
  result?: unknown;
  error?: { code: string; message: string };
}

/** Drives a running Pairline through `/api/core/v1`. */
export function restParty({ url, apiKey }: { url: string; apiKey: string }): Promise<Party> {
  return createParty(async (operation, { query = {}, ...input }, idempotencyKey) => {
    const [method, route] = operations[operation][0].split(" ") as [Dispatcher.HttpMethod, string];
    const path = route.replace(/:(\w+)/g, (_parameter, name: string) => {
      const value = String(input[name]);
      delete input[name];
      return encodeURIComponent(value);
    });
    const target = new URL(`${url}/api/core/v1${path}`);
    for (const [name, value] of Object.entries(query as Record<string, string>)) {
      target.searchParams.append(name, value);
    }

    const isUpload = operation === "uploadFile";
    const hasJson = !isUpload && Object.keys(input).length > 0;
    const { statusCode, body } = await request(target, {
      method,
      headers: {
        "x-api-key": apiKey,
        "idempotency-key": idempotencyKey,
        "content-type": hasJson ? "application/json" : undefined,
      },
      body: isUpload ? uploadForm(input) : hasJson ? JSON.stringify(input) : undefined,
    });
    if (operation === "downloadFile" && statusCode === 200) return { content: await body.bytes() };

    const { result, error } = JSON.parse((await body.text()) || "{}") as Envelope;
    if (error) throw new Refused(error.code, error.message, statusCode);
    return result;
  });
}

function uploadForm({ content, filename, mimetype, ...fields }: Input): FormData {
  const form = new FormData();
  form.append(
    "file",
    new File([content as BlobPart], String(filename), { type: String(mimetype) }),
  );
  for (const [name, value] of Object.entries(fields)) {
    for (const each of [value].flat()) form.append(name, String(each));
  }
  return form;
}
