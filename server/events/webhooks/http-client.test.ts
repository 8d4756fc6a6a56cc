import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { startForwardProxy } from "@/e2e/support/forward-proxy";
import { startReceiver } from "../delivery/testing/receiver";
import { PrivateAddressError } from "./address-guard";
import { HttpClient } from "./http-client";

let proxy, receiver;
beforeEach(async () => {
  [proxy, receiver] = await Promise.all([startForwardProxy(), startReceiver()]);
  vi.stubEnv("http_proxy", proxy.url)
    .stubEnv("https_proxy", proxy.url)
    .stubEnv("no_proxy", "near.test");
});
afterEach(async () => {
  vi.unstubAllEnvs();
  proxy.close();
  await receiver.close();
});

const clientOf = (guarded, address = "127.0.0.1") =>
  new HttpClient({ guarded, skipTlsCheck: false, resolve: async () => [{ address, family: 4 }] });
const post = (client, host) =>
  client.post(`http://${host}:${receiver.port}/hook`, {}, "{}", AbortSignal.timeout(30_000));

test("posts go through the proxy, apart from those to NO_PROXY and to this machine", async () => {
  for (const host of ["far.test", "near.test", "127.0.0.1"])
    expect(await post(clientOf(false), host)).toMatchObject({ status: 204 });
  expect(proxy.calls).toEqual([{ target: `http://far.test:${receiver.port}/hook` }]);
});

test("a proxy is no way round the guard on private addresses", async () => {
  await expect(post(clientOf(true), "far.test")).rejects.toThrow(PrivateAddressError);
  expect([proxy.calls, receiver.posts]).toEqual([[], []]);
});

// Planning a route opens no socket, so this public address is never called.
test("a guarded tunnel leads to the address that was checked, under the target's name", async () => {
  expect(await clientOf(true, "11.0.0.1").route(new URL("https://far.test/hook"))).toMatchObject({
    hostname: "11.0.0.1",
    servername: "far.test",
    headers: { host: "far.test" },
  });
});

test("a proxy that is no HTTP proxy is named, without its password", async () => {
  vi.stubEnv("http_proxy", "socks5://office:secret@127.0.0.1:1");
  await expect(post(clientOf(false), "far.test")).rejects.toMatchObject({
    description: "HTTP_PROXY: Expected the http:// or https:// URL of a proxy.",
  });
});
