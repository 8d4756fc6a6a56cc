import type { Problem } from "./problem";

/** JSON-RPC's code, which tRPC's client expects to be a number. */
const INVALID_REQUEST = -32600;

/**
 * A call can be refused before it reaches tRPC, for its origin or its size. tRPC's client cannot read
 * that answer and would report a lost connection, so it is given in tRPC's shape.
 */
export async function fetchCall(input: RequestInfo | URL, init?: object): Promise<Response> {
  const response = await fetch(input, init);
  if (response.ok) return response;

  const body: unknown = await response
    .clone()
    .json()
    .catch(() => null);
  const { code, path, message } = (body as { error?: Partial<Problem> } | null)?.error ?? {};
  if (typeof code !== "string") return response;

  const { status } = response;
  const data = { httpStatus: status, problem: { code, path } };
  return new Response(JSON.stringify({ error: { message, code: INVALID_REQUEST, data } }), {
    status,
  });
}
