import type { Request } from "@/protocol/content/requests";
import type { Context } from "../context";
import { sendMessage } from "../messages/send";
import type { LocalRequest } from "../object-schemas";
import { createRequest } from "./create";
import { getRequest } from "./get";

/** Creates a Request and sends it by Message. If the sending fails, the Draft stays. */
export async function sendRequest(
  ctx: Context,
  input: { content: Request; peer: string; formId?: string },
): Promise<LocalRequest> {
  const { id, content } = await createRequest(ctx, input);
  await sendMessage(ctx, { recipients: [input.peer], content });
  return getRequest(ctx, "outgoing", id);
}
