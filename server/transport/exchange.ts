import type { Dispatcher } from "undici";
import { unreachable } from "./errors";

export interface Answer {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
}

const MAX_ANSWER_BYTES = 256 * 1024 * 1024;

/**
 * One HTTP request and its whole answer. Only undici's lowest layer tells whether a request was
 * ever written to a socket, which is what decides whether a failed POST may be repeated.
 */
export function exchange(
  pool: Dispatcher,
  request: Dispatcher.DispatchOptions & { origin: string },
  timeoutMs: number,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const head: Omit<Answer, "body"> = { status: 0, headers: {} };
    const chunks: Buffer[] = [];
    let size = 0;
    let sending: Dispatcher.DispatchController | undefined;
    let failure: Error | undefined;

    const fail = (error: Error) => {
      if (failure) return;
      failure = error;
      clearTimeout(timer);
      reject(unreachable(request.origin, sending !== undefined, error));
      sending?.abort(error);
    };
    const timer = setTimeout(() => fail(new Error(`waited ${timeoutMs / 1000} s`)), timeoutMs);

    pool.dispatch(request, {
      onRequestStart(controller) {
        // It was reported as not sent while it waited for a connection, so it must never leave.
        if (failure) controller.abort(failure);
        sending = controller;
      },
      onResponseStart(_controller, status, headers) {
        Object.assign(head, { status, headers });
      },
      onResponseData(_controller, chunk) {
        chunks.push(chunk);
        size += chunk.length;
        if (size > MAX_ANSWER_BYTES) fail(new Error("its answer is larger than 256 MiB"));
      },
      onResponseEnd() {
        clearTimeout(timer);
        resolve({ ...head, body: Buffer.concat(chunks, size) });
      },
      onResponseError: (_controller, error) => fail(error),
    });
  });
}
