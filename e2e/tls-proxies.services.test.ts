// The set-ups in deploy/, run with the real programs. They need `caddy`, `nginx` and `openssl`.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join, resolve } from "node:path";
import { Agent, fetch, FormData } from "undici";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "./support/child-process";
import { startPairline } from "./support/pairline-process";

const deploy = resolve(import.meta.dirname, "../deploy");

const proxies = {
  Caddy(folder, { port, env }) {
    const options = [
      "admin off",
      "skip_install_trust",
      "local_certs",
      "default_bind 127.0.0.1",
      "auto_https disable_redirects",
      `https_port ${port}`,
    ];
    writeFileSync(
      join(folder, "Caddyfile"),
      `{\n${options.join("\n")}\n}\nimport ${deploy}/Caddyfile\n`,
    );
    const upstreams = {
      CONSOLE_UPSTREAM: `127.0.0.1:${env.PORT}`,
      BACKBONE_UPSTREAM: `127.0.0.1:${env.PAIRLINE_BACKBONE_PORT}`,
    };
    return spawn("caddy", ["run"], {
      cwd: folder,
      env: { ...env, ...upstreams, PATH: process.env.PATH, HOME: folder },
      stdio: "ignore",
    });
  },

  nginx(folder, { port, env }) {
    const certificate =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout pairline.key -out pairline.crt";
    execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "ignore" });
    const servers = readFileSync(join(deploy, "nginx.conf"), "utf8")
      .replaceAll("listen 443", `listen 127.0.0.1:${port}`)
      .replaceAll("/etc/ssl", folder)
      .replace(":3000;", `:${env.PORT};`)
      .replace(":3001;", `:${env.PAIRLINE_BACKBONE_PORT};`);
    const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (kind) => `${kind}_temp_path ${folder};`,
    );
    writeFileSync(
      join(folder, "nginx.conf"),
      `daemon off; user ${userInfo().username}; pid nginx.pid; events {} http { access_log off; ${folders.join(" ")}\n${servers} }`,
    );
    return spawn("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], { stdio: "ignore" });
  },
};

test.each(Object.keys(proxies))(
  "behind %s: sign-in, the live feed, a large upload and the Backbone",
  async (name) => {
    const port = await freePort();
    const [consoleUrl, answerUrl] = ["console", "answer"].map(
      (host) => `https://${host}.example.org:${port}`,
    );
    const pairline = await startPairline({
      env: {
        PAIRLINE_PUBLIC_URL: consoleUrl,
        PAIRLINE_BACKBONE_PUBLIC_URL: answerUrl,
        PAIRLINE_TRUSTED_PROXIES: "1",
      },
    });
    const folder = mkdtempSync(join(tmpdir(), "pairline-proxy-"));
    const proxy = proxies[name](folder, { port, env: pairline.env });
    // Both names lead to this machine, whose certificate nobody has signed.
    const lookup = (_name, _options, found) => found(null, [{ address: "127.0.0.1", family: 4 }]);
    const dispatcher = new Agent({
      connect: { lookup, rejectUnauthorized: false, autoSelectFamily: true },
    });
    onTestFinished(async () => {
      await dispatcher.destroy();
      proxy.kill();
      await pairline.stop();
      rmSync(folder, { recursive: true, force: true });
    });
    const call = (url, init) => fetch(url, { ...init, dispatcher });

    for (const url of [`${answerUrl}/health`, `${consoleUrl}/health/ready`])
      await expect.poll(async () => (await call(url)).status).toBe(200);

    const signIn = await call(`${consoleUrl}/trpc/session.signIn`, {
      method: "POST",
      headers: { origin: consoleUrl, "content-type": "application/json" },
      body: JSON.stringify({ name: "admin", password: pairline.adminPassword }),
    });
    const cookie = signIn.headers.get("set-cookie");
    expect(cookie).toMatch(/^__Host-.*; Secure/);

    const feed = await call(`${consoleUrl}/trpc/events.follow?input={}`, {
      headers: { cookie: cookie.split(";")[0] },
    });
    const reader = feed.body.pipeThrough(new TextDecoderStream()).getReader();
    expect((await reader.read()).value).toContain("event: connected");

    const body = new FormData();
    body.set("expiresAt", "2999-01-01T00:00:00.000Z");
    body.set("file", new Blob([new Uint8Array(5_000_000)]), "scan.pdf");
    const upload = await call(`${consoleUrl}/api/core/v1/Files/Own`, {
      method: "POST",
      headers: { "x-api-key": pairline.apiKey },
      body,
    });
    expect((await upload.json()).result.reference.url).toMatch(`${answerUrl}/r/FIL`);
  },
);
