import { execFileSync, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";

export type Variables = Record<string, string | undefined>;

export interface Command {
  pid: number;
  /** Standard output and standard error so far. */
  output: () => string;
  /** The exit code, or null after a signal that was not handled. */
  exited: Promise<number | null>;
  /** Resolves once the output matches, and rejects with the output if the command ends first. */
  printed: (pattern: RegExp) => Promise<void>;
  signal: (signal: NodeJS.Signals) => Promise<number | null>;
}

export interface CommandOptions {
  cwd: string;
  env?: Variables;
}

/** Nothing else is passed on, so that a developer's own settings cannot reach a test's server. */
const inherited = [
  "PATH",
  "SystemRoot",
  "TMPDIR",
  "TZ",
  "PGUSER",
  "PGPASSWORD",
  "PAIRLINE_DEV_PAGES_URL",
];

/** A test runner that dies takes its servers with it. */
const dieWithParent =
  'data:text/javascript,process.on("disconnect",()=>process.exit(1));process.channel?.unref()';

/** An installed package's command, or else a bundle of the source. */
let bin = process.env.TEST_PAIRLINE_BIN;

function executable(): string {
  const script = fileURLToPath(new URL("../../scripts/bundle-for-tests.mjs", import.meta.url));
  return (bin ??= execFileSync(process.execPath, [script], { encoding: "utf8" }).trim());
}

export function spawnPairline(args: string[], { cwd, env }: CommandOptions): Command {
  const variables = {
    ...Object.fromEntries(inherited.map((name) => [name, process.env[name]])),
    ...env,
  };
  const child = spawn(process.execPath, ["--import", dieWithParent, executable(), ...args], {
    cwd,
    env: variables as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });

  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      child.emit("output");
    });
  }
  const exited = new Promise<number | null>((resolve) => child.once("close", resolve));

  return {
    pid: child.pid ?? 0,
    output: () => output,
    exited,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const check = () => {
          if (!pattern.test(output)) return;
          child.off("output", check);
          resolve();
        };
        child.on("output", check);
        check();
        void exited.then((code) => reject(new Error(`pairline ended with ${code}:\n${output}`)));
      }),
    signal(signal) {
      child.kill(signal);
      return exited;
    },
  };
}

/** Below the range that the system hands out, so that no connection takes it during a restart. */
export async function freePort(): Promise<number> {
  const port = randomInt(10_000, 32_000);
  const probe = createServer().listen(port, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch {
    return freePort();
  }
  await once(probe.close(), "close");
  return port;
}
