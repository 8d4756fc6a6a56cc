import type { Dispatcher } from "undici";
import { answerTooLarge, type BackboneError, unreachable } from "@/protocol/backbone-client/errors";
import type { HttpRequest, HttpResponse } from "@/protocol/backbone-client/http";

/** A large upload gets the time that it takes at 100 kB a second. */
const SLOWEST_BYTES_PER_MS = 100;

/**
 * One HTTP request and its whole answer. Only undici's lowest layer tells whether a request was
 * ever written to a socket, which is what decides whether a failed POST may be repeated.
 */
export function exchange(
  pool: Dispatcher,
  request: HttpRequest,
  timeoutMs: number,
): Promise<HttpResponse> {
  return new Promise((resolve, reject) => {
    const head: Omit<HttpResponse, "body"> = { status: 0, headers: {} };
    const chunks: Buffer[] = [];
    let size = 0;
    let sending: Dispatcher.DispatchController | undefined;
    let failure: Error | undefined;

    const end = (error: BackboneError) => {
      if (failure) return;
      failure = error;
      clearTimeout(timer);
      reject(error);
      sending?.abort(error);
    };
    const fail = (cause: Error) => end(unreachable(request.origin, sending !== undefined, cause));
    const allowedMs = timeoutMs + Math.floor((request.body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
    const timer = setTimeout(() => fail(new Error(`waited ${allowedMs / 1000} s`)), allowedMs);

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
        timer.refresh();
        chunks.push(chunk);
        size += chunk.length;
        if (size > request.maxAnswerBytes) end(answerTooLarge(request.method));
      },
      onResponseEnd() {
        clearTimeout(timer);
        resolve({ status: head.status, headers: head.headers, body: Buffer.concat(chunks, size) });
      },
      onResponseError: (_controller, error) => fail(error),
    });
  });
}
