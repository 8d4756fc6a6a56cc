import { createTRPCClient, httpBatchLink } from "@trpc/client";
import { expect, test } from "vitest";
import { startTestServer } from "@/server/runtime/testing/test-server";
import { fetchCall } from "./fetch";
import { isUnreachable, problemOf } from "./problem";

test("behind a plain-HTTP proxy that drops the port, sign-in shows the server's hint", async ({
  onTestFinished,
}) => {
  const server = await startTestServer();
  onTestFinished(() => server.close());
  const headers = { origin: "http://office.test:8080" };
  const link = httpBatchLink({ url: `${server.url}/trpc`, headers, fetch: fetchCall });

  const error = await createTRPCClient({ links: [link] })
    .session.signIn.mutate({ name: "admin", password: "any" })
    .catch((error) => error);

  expect(isUnreachable(error)).toBe(false);
  expect(problemOf(error)).toMatchObject({
    code: "error.pairline.crossSiteRequest",
    message: expect.stringContaining("PAIRLINE_PUBLIC_URL"),
  });
});
