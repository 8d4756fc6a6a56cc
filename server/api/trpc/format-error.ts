import type { TRPC_ERROR_CODE_KEY, TRPCDefaultErrorShape, TRPCError } from "@trpc/server";
import { TRPC_ERROR_CODES_BY_KEY } from "@trpc/server/rpc";
import { PairlineError } from "@/protocol/content/errors";
import { toProblem } from "@/server/http/problems";
import type { TrpcContext } from "./context";

const codesByStatus: Record<number, TRPC_ERROR_CODE_KEY> = {
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  409: "CONFLICT",
  413: "PAYLOAD_TOO_LARGE",
  429: "TOO_MANY_REQUESTS",
};

interface Failure {
  error: TRPCError;
  shape: TRPCDefaultErrorShape;
  ctx: TrpcContext | undefined;
}

/** Every failure reaches the browser in one shape: a message, and `data.problem` for the form. */
export function formatError({ error, shape, ctx }: Failure) {
  const { code: problemCode, wording, path, status } = problemOf(error, shape.data.httpStatus);
  const code = codesByStatus[status] ?? (status < 500 ? "BAD_REQUEST" : "INTERNAL_SERVER_ERROR");
  return {
    message: wording[ctx?.browser.locale ?? "en"],
    code: TRPC_ERROR_CODES_BY_KEY[code],
    data: { code, httpStatus: status, path: shape.data.path, problem: { code: problemCode, path } },
  };
}

function problemOf(error: TRPCError, status: number): PairlineError {
  const problem = toProblem(error.cause);
  const isProtocolFault = status < 500 && problem.status >= 500;
  return isProtocolFault
    ? new PairlineError("error.pairline.invalidCall", error.message, { status })
    : problem;
}
