import { z } from "zod";
import { readAnswer } from "@/protocol/backbone-client/connection";
import type { Call } from "@/protocol/backbone-client/connection";
import { jsonOf } from "@/protocol/backbone-client/errors";
import type { HttpResponse } from "@/protocol/backbone-client/http";
import { WalletError } from "./problems";

// The routes that the embedded Backbone has for wallets. See docs/backbone.md#wallets.

const text = z.string();

const routes = {
  "POST /Codes/:id": z.object({
    content: text,
    createdBy: text,
    addressHost: text,
    expiresAt: text.nullish(),
  }),
  "PUT /Codes/:id/Use": z.unknown(),
  "POST /Identities": z.object({ username: text }),
  "POST /Relationships": z.object({ id: text }),
  "PUT /Copy": z.unknown(),
  "POST /Recovery": z.object({ username: text, recoveries: z.int(), copy: text }),
  "POST /Standing": z.object({ recoveries: z.int().nullable() }),
};

type Route = keyof typeof routes;
type Result<R extends Route> = z.output<(typeof routes)[R]>;

const failureSchema = z.object({
  error: z.object({ code: text, data: z.looseObject({}).optional() }),
});
const problemSchema = z.union([
  z.object({ kind: z.literal("pinWrong"), triesLeft: z.int() }),
  z.object({ kind: z.literal("pinLocked"), retryAt: text }),
  z.object({
    kind: z.enum([
      "codeExpired",
      "codeUsed",
      "codeWithdrawn",
      "codeForSomeoneElse",
      "pinNeeded",
      "recoveryCodeWrong",
      "walletGone",
    ]),
  }),
]);

/** `via` is the connection for a call without a login, and otherwise the session. */
export async function walletCall<R extends Route>(
  via: { send(call: Call): Promise<HttpResponse> },
  route: R,
  json: object,
  id?: string,
): Promise<Result<R>> {
  const [method, path] = route.split(" ") as [Call["method"], string];
  const answer = await via.send({ method, route: `/api/v2/Wallet${path}`, id, json });
  if (answer.status === 400) {
    const { code, data } = failureSchema.safeParse(jsonOf(answer)).data?.error ?? {};
    const problem = problemSchema.safeParse({
      ...data,
      kind: code?.replace("error.platform.wallet.", ""),
    }).data;
    if (problem) throw new WalletError(problem);
  }
  const result: z.ZodType = routes[route];
  return readAnswer(z.object({ result }), answer).result as Result<R>;
}
