import { open } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import type { Config } from "@/server/config/config";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import type { InvitationList, Preview } from "@/server/features/invitations/objects";
import { consoleUrl } from "@/server/runtime/urls";
import type { InviteFlags } from "./flags";
import type { ErrorCode } from "@/protocol/error-codes";

const pollMs = 500;

type Call = ReturnType<typeof restClient>;

/** Hands the list to the running server, whose job outlives this command, and waits for the codes. */
export async function submit(
  config: Config,
  flags: InviteFlags,
  file: File,
  planOptions: object,
): Promise<void> {
  const { name, expiresAt, autoAccept, language } = flags;
  if (flags.pinSheets && !flags.pinLength) throw invalidValue(["pinSheets"], "Needs --pin-length.");
  const pinLength = flags.pinLength === undefined ? undefined : Number(flags.pinLength);
  const body = new FormData();
  body.set("file", file);
  body.set("options", JSON.stringify({ ...planOptions, name, expiresAt, autoAccept, pinLength }));

  const call = restClient(config, flags.url ?? consoleUrl(config));
  const { warnings } = await resultOf<Preview>(call("/Preview", body));
  for (const warning of warnings) console.error(`Warning: ${warning}`);

  // Opened first, so that a wrong path is found before anyone is invited.
  const letters = await openOutput("--letters", flags.letters);
  const pinSheets = await openOutput("--pin-sheets", flags.pinSheets);
  const { id } = await resultOf<InvitationList>(call("", body));
  console.error(`Created the list ${id}.`);
  await waitForCodes(call, id);

  if (letters) await pipeline(await bytesOf(call(`/${id}/Letters`)), letters);
  if (pinSheets) await pipeline(await bytesOf(call(`/${id}/PinSheets`)), pinSheets);
  const withPins = pinLength !== undefined && !pinSheets;
  const links = await bytesOf(
    call(`/${id}/Links?language=${language ?? "en"}&withPins=${withPins}`),
  );
  await pipeline(links, process.stdout, { end: false });
}

async function waitForCodes(call: Call, id: string): Promise<void> {
  for (let told = ""; ; await setTimeout(pollMs)) {
    const { status, counts, error } = await resultOf<InvitationList>(call(`/${id}`));
    const progress = `${counts.Waiting} codes to go.${error ? ` Waiting for the Backbone: ${error.message}` : ""}`;
    if (status === "Completed") return;
    if (status !== "Running") {
      const message = `The list is ${status}, with ${counts.Waiting} codes to go. ${error?.message ?? ""}`;
      throw new PairlineError(
        (error?.code as ErrorCode | undefined) ?? "error.pairline.invitations.cancelled",
        message.trim(),
      );
    }
    if (progress !== told) console.error((told = progress));
  }
}

function restClient({ apiKeys: [apiKey], apiKeyHeader }: Config, origin: string) {
  if (!apiKey) {
    const message = "Set PAIRLINE_API_KEY to a key of the running Pairline, or pass --dry-run.";
    throw new PairlineError("error.pairline.cli.noApiKey", message);
  }
  return async (path: string, body?: FormData): Promise<Response> => {
    const url = `${origin.replace(/\/+$/, "")}/api/core/v1/InvitationLists${path}`;
    const request = {
      method: body ? "POST" : "GET",
      body,
      headers: { [apiKeyHeader]: apiKey.key },
    };
    // A redirect would carry the key to another server.
    const response = await fetch(url, { ...request, redirect: "error" }).catch((cause: unknown) => {
      const message = `No Pairline answers at ${origin}. Start it, or name it with --url.`;
      throw new PairlineError("error.pairline.cli.unreachable", message, { cause });
    });
    if (response.ok) return response;

    const { error } = (await response.json().catch(() => ({}))) as {
      error?: { code: ErrorCode; message: string };
    };
    throw new PairlineError(
      error?.code ?? "error.pairline.cli.refused",
      error?.message ?? `${origin} answered with HTTP status ${response.status}.`,
    );
  };
}

async function resultOf<Result>(response: Promise<Response>): Promise<Result> {
  return ((await (await response).json()) as { result: Result }).result;
}

const bytesOf = async (response: Promise<Response>) =>
  (await response).body as unknown as AsyncIterable<Uint8Array>;

async function openOutput(flag: string, path: string | undefined) {
  if (path === undefined) return undefined;
  const file = await open(path, "w", 0o600).catch((cause: NodeJS.ErrnoException) => {
    throw invalidValue([flag], `${path} cannot be written (${cause.code}).`);
  });
  return file.createWriteStream();
}
