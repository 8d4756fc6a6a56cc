import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import { fromWire } from "@/protocol/content/json-mapping";
import { hashPassword } from "@/protocol/crypto/password";
import { parseReference, type Reference } from "@/protocol/crypto/reference";
import { openTemplate } from "@/protocol/crypto/template";
import { openToken, referenceInToken } from "@/protocol/crypto/token";
import type { Engine } from "./engine";
import { problemOf } from "./failures";
import { WalletError } from "./problems";
import type { CodeAccess } from "./state";
import { walletCall } from "./wallet-calls";

export interface OpenedCode extends CodeAccess {
  sender: string;
  templatePublicKey: string;
  content: RelationshipTemplateContent;
  expiresAt?: string;
  /** The host in this Backbone's addresses, which need not be that of its URL. */
  addressHost: string;
}

/** What a reload needs: the PINs' hashes by the id that each guards, and the form for when offline. */
interface Remembered {
  passwords: Record<string, string>;
  code: OpenedCode;
}

export function readCode(text: string): Reference {
  try {
    const reference = parseReference(text);
    if (reference.kind !== "File") return reference;
  } catch {
    // A link, or the base64 of "RLT" or "TOK".
    if (/\/r\/(RLT|TOK)|^\s*(UkxU|VE9L)/.test(text)) throw new WalletError({ kind: "codeCutOff" });
  }
  throw new WalletError({ kind: "notAForm" });
}

/** Fetches and opens a code's template, through its Token if it is one. It uses nothing up. */
export async function openCode(
  engine: Engine,
  reference: Reference,
  pin?: string,
): Promise<OpenedCode> {
  const scratchKey = `code ${reference.id} ${reference.key}`;
  const remembered = await engine.store.getScratch<Remembered>(scratchKey);
  const passwords = { ...remembered?.passwords };

  async function download({ id, passwordProtection: protection }: Reference) {
    if (protection && pin) passwords[id] ??= await hashPassword(pin, protection.salt);
    try {
      // Also without its PIN, so that nobody types one for a code that has expired.
      return await walletCall(
        engine.session() ?? engine.connection,
        "POST /Codes/:id",
        { password: passwords[id] },
        id,
      );
    } catch (error) {
      if (problemOf(error).kind !== "pinNeeded") throw error;
      if (!protection) throw new WalletError({ kind: "codeCutOff" });
      const digits = Number(protection.passwordType.slice("pin".length)) || undefined;
      throw new WalletError({
        kind: "pinNeeded",
        digits,
        location: protection.passwordLocationIndicator,
      });
    }
  }

  try {
    const target = reference.id.startsWith("TOK")
      ? templateIn(await download(reference), reference.key)
      : reference;
    const template = await download(target);
    const { templatePublicKey, content } = opening(() => openTemplate(template, target.key));
    const code = {
      templateId: target.id,
      password: passwords[target.id],
      sender: template.createdBy,
      templatePublicKey,
      content: formIn(content),
      expiresAt: template.expiresAt ?? undefined,
      addressHost: template.addressHost,
    };
    await engine.store.setScratch(scratchKey, { passwords, code } satisfies Remembered);
    return code;
  } catch (error) {
    if (remembered && problemOf(error).kind === "offline") return remembered.code;
    throw error;
  }
}

function templateIn(token: { content: string }, key: string): Reference {
  const target = opening(() => referenceInToken(openToken(token, key)));
  if (target?.kind !== "RelationshipTemplate") throw new WalletError({ kind: "notAForm" });
  return target;
}

function formIn(received: unknown): RelationshipTemplateContent {
  const content = opening(() => fromWire("template", received));
  if (content["@type"] !== "RelationshipTemplateContent")
    throw new WalletError({ kind: "notAForm" });
  return content;
}

/** A key that does not fit was damaged in copying. Anything else is the sender's fault. */
function opening<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof PairlineError)) throw cause;
    const isWrongKey = cause.code === "error.crypto.encryption.decrypt";
    throw new WalletError({ kind: isWrongKey ? "codeCutOff" : "notAForm" }, { cause });
  }
}
