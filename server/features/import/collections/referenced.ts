import { fromWire } from "@/protocol/content/json-mapping";
import type { KeyPair } from "@/protocol/crypto/primitives";
import { newFileRow } from "@/server/core/files/get";
import { newTemplateRow } from "@/server/core/templates/row";
import { newTokenRow } from "@/server/core/tokens/get";
import { defineCollection, readOrSetAside } from "../collection";
import { fileDocument, templateDocument, tokenDocument } from "../documents";
import { stagedSecrets } from "../secrets";
import { damaged } from "../source";
import { z } from "zod";

// What is loaded by reference. Keys and passwords stay the same, so printed codes keep working.

export const templates = defineCollection(templateDocument, {
  name: "Templates",
  label: "templates",
  model: "Template",

  async store(run, documents) {
    const { step } = run;
    const names = documents.flatMap(({ isOwn, templateKey }) => (isOwn && templateKey.id) || []);
    const pairs = await stagedSecrets(step, names);

    const rows = [];
    for (const template of documents) {
      const { id, seq, isOwn, templateKey, content: value } = template;
      const pair = pairs.get(templateKey.id ?? "");
      if (isOwn && !pair) throw damaged(`the key of ${id} in Secrets`, "is missing or unreadable");
      const keys =
        isOwn && pair
          ? { templateKeys: step.vault.open<KeyPair>(pair) }
          : { templator: template.identity, templatePublicKey: templateKey.pub };

      // Even with unreadable content, its key is needed to open the applications that it brings.
      const peer = isOwn ? undefined : template.createdBy;
      const content = (await readOrSetAside(
        run,
        { kind: "Template", subject: id, peer, content: value },
        () => fromWire("template", value),
      )) ?? { "@type": "ArbitraryRelationshipTemplateContent", value: {} };
      const secrets = { key: template.secretKey, ...template.passwordProtection, ...keys };
      rows.push({ ...newTemplateRow(step, template, content, secrets), seq });
    }
    await step.db.insert("Template", rows);
    return rows.length;
  },
});

/** Since Runtime 7.5, a Token may be stored before it has any content or creator. */
const emptyToken = z.object({
  createdBy: z.undefined().optional(),
  content: z.undefined().optional(),
});

export const tokens = defineCollection(z.union([tokenDocument, emptyToken]), {
  name: "Tokens",
  label: "Tokens",
  model: "Token",

  async store(run, documents) {
    const rows = documents.flatMap((token) => {
      if (!("secretKey" in token)) return [];
      const { secretKey: key, content, passwordProtection, seq } = token;
      return { ...newTokenRow(run.step, token, { key, content, ...passwordProtection }), seq };
    });
    run.lose("empty Tokens", documents.length - rows.length);
    await run.step.db.insert("Token", rows);
    return rows.length;
  },
});

export const files = defineCollection(fileDocument, {
  name: "Files",
  label: "Files",
  model: "File",

  async store({ step }, documents) {
    // The names cross: there `secretKey` opens the description, and here it opens the bytes.
    const rows = documents.map(({ secretKey, cipherKey, ...file }) => ({
      ...newFileRow(step, file, { ...file, secretKey: cipherKey }, secretKey),
      ownershipIsLocked: file.ownershipIsLocked ?? false,
      seq: file.seq,
    }));
    await step.db.insert("File", rows);
    return rows.length;
  },
});
