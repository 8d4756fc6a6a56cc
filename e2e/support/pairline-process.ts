import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Command, freePort, spawnPairline, type Variables } from "./child-process";

export const apiKey = "Test-API-key-0123456789-abcdefghij";
export const adminPassword = "correct horse battery staple";
export const credentials = { clientId: "test-client", clientSecret: "test-client-secret" };

export interface ProcessOptions {
  /** Added to the defaults below. `undefined` removes one of them. */
  env?: Variables;
  /** Written as the process's config.json. */
  config?: object;
  /** Use this Backbone, or a proxy in front of it, in place of the embedded one. */
  backboneUrl?: string;
}

export type PairlineProcess = Awaited<ReturnType<typeof launch>>;

/**
 * Runs `pairline start` on free ports with a data folder of its own, until `stop`. Its pages come
 * from `npm run build`, or from the `next dev` that PAIRLINE_DEV_PAGES_URL names.
 */
export function startPairline(options: ProcessOptions = {}): Promise<PairlineProcess> {
  return launch("start", options);
}

/** Runs `pairline backbone`. */
export function startBackboneProcess(options: ProcessOptions = {}): Promise<PairlineProcess> {
  return launch("backbone", options);
}

/** Runs a command to its end, in a folder of the caller's. */
export async function runPairline(args: string[], options: { cwd: string; env?: Variables }) {
  const command = spawnPairline(args, options);
  return { code: await command.exited, output: command.output() };
}

async function launch(name: "start" | "backbone", options: ProcessOptions) {
  const cwd = await mkdtemp(join(tmpdir(), "pairline-"));
  if (options.config) await writeFile(join(cwd, "config.json"), JSON.stringify(options.config));
  const env: Variables = {
    PORT: String(await freePort()),
    PAIRLINE_BACKBONE_PORT: String(await freePort()),
    PAIRLINE_BACKBONE_URL: options.backboneUrl,
    PAIRLINE_BACKBONE_CLIENT_ID: credentials.clientId,
    PAIRLINE_BACKBONE_CLIENT_SECRET: credentials.clientSecret,
    PAIRLINE_DATA_DIR: join(cwd, "data"),
    PAIRLINE_API_KEY: apiKey,
    PAIRLINE_ADMIN_PASSWORD: adminPassword,
    ...options.env,
  };

  let earlierOutput = "";
  let command: Command = spawnPairline([name], { cwd, env });
  const ready = () => command.printed(/ is ready at \S+\n/);

  async function stop(): Promise<number | null> {
    const code = await command.signal("SIGTERM");
    await rm(cwd, { recursive: true, force: true });
    return code;
  }

  await ready().catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  const printed = (pattern: RegExp) => pattern.exec(command.output())?.[1] ?? "";
  const url = printed(/ is ready at (\S+)/);

  return {
    /** Where this machine reaches the process. */
    url: env.PAIRLINE_PUBLIC_URL ? `http://127.0.0.1:${env.PORT}` : url,
    backboneUrl: name === "backbone" ? url : printed(/Backbone: (\S+)/),
    apiKey,
    adminPassword,
    ...credentials,
    dataDir: env.PAIRLINE_DATA_DIR ?? join(cwd, "data"),
    env,
    get pid() {
      return command.pid;
    },
    /** All that it has printed and logged, across restarts. */
    output: () => earlierOutput + command.output(),
    /** Runs another command with the same settings and data, such as `backup`. */
    run: (args: string[], changes?: Variables) =>
      runPairline(args, { cwd, env: { ...env, ...changes } }),
    /** Ends the process and keeps its data. */
    kill: (signal: NodeJS.Signals = "SIGKILL") => command.signal(signal),
    /** Starts it again on the same ports and data, after a SIGTERM if it still runs. */
    async restart(changes?: Variables): Promise<void> {
      await command.signal("SIGTERM");
      earlierOutput += command.output();
      command = spawnPairline([name], { cwd, env: Object.assign(env, changes) });
      await ready();
    },
    /** Ends the process and removes its data. */
    stop,
  };
}
