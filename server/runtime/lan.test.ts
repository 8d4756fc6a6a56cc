import { expect, test } from "vitest";
import { loadConfig } from "@/server/config/load-config";
import { onLocalNetwork } from "./lan";

const configOf = (env = {}) => loadConfig({ env }).config;
const at = (address, internal = false) => [{ address, internal }];

test("--lan takes the address that a phone can reach, and leaves the console on loopback", () => {
  const config = onLocalNetwork(configOf(), true, {
    lo: at("127.0.0.1", true),
    docker0: at("172.17.0.1"),
    eth0: at("169.254.3.4"),
    wlan0: [...at("fe80::1"), ...at("192.168.0.12")],
  });
  expect(config).toMatchObject({
    host: "127.0.0.1",
    backbone: { embedded: { host: "0.0.0.0", publicUrl: "http://192.168.0.12:3001" } },
  });
});

test.each([
  [{}, true, /on no network/],
  [{}, "printer", /IPv4 address/],
  [{ PORT: "0" }, true, /fixed port/],
  [{ PAIRLINE_BACKBONE_PUBLIC_URL: "https://answer.example" }, true, /one of the two/],
])("--lan with %j and %s is refused with the cause", (env, address, cause) => {
  expect(() => onLocalNetwork(configOf(env), address, {})).toThrow(cause);
});
