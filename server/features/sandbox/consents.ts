import { consentWithdrawalSchema, type ConsentWithdrawal } from "@/protocol/content/conventions";
import { notFound } from "@/protocol/content/errors";
import { flattenItems } from "@/protocol/content/item-tree";
import { deleteAttribute } from "@/server/core/attributes/delete";
import type { Context, ReadContext } from "@/server/core/context";
import { sendMessage } from "@/server/core/messages/send";
import type { LocalRequest } from "@/server/core/object-schemas";
import { getRequest } from "@/server/core/requests/get";
import { fromJson } from "@/server/db/columns";
import { newest } from "./contents";
import type { PracticeDetail } from "./details";

/** A consent that is kept as an Attribute has its id. A ticked one is named by its place. */
const idOf = (requestId: string, position: number) => `${requestId}.${position}`;

export async function listConsents(
  { db, identity }: ReadContext,
  requests: LocalRequest[],
  details: PracticeDetail[],
) {
  const sent = await db.message.findMany({
    where: { identityId: identity.id, isOwn: true, contentType: "ArbitraryMessageContent" },
    ...newest,
  });
  const withdrawals = new Map(
    sent.flatMap(({ content, createdAt }) => {
      const { data } = consentWithdrawalSchema.safeParse(
        fromJson<{ value: unknown }>(content).value,
      );
      return data ? [[idOf(data.requestId, data.position), createdAt.toISOString()] as const] : [];
    }),
  );

  const ticked = requests.flatMap(({ id: requestId, peer: contact, content, response }) => {
    if (!response) return [];
    const answers = flattenItems(response.content);
    return flattenItems(content).flatMap(({ item }, position) => {
      if (item["@type"] !== "ConsentRequestItem") return [];
      if (answers[position]?.item.result !== "Accepted") return [];
      const id = idOf(requestId, position);
      const dates = { givenAt: response.createdAt, withdrawnAt: withdrawals.get(id) };
      return { id, contact, title: item.title, text: item.consent, link: item.link, ...dates };
    });
  });
  const kept = details.flatMap(({ id, contact, content: { value }, createdAt: givenAt }) =>
    contact && value["@type"] === "Consent"
      ? { id, contact, text: value.consent, link: value.link, givenAt }
      : [],
  );
  return [...ticked, ...kept];
}

export async function withdrawConsent(ctx: Context, id: string): Promise<void> {
  const [requestId = "", place] = id.split(".");
  if (place === undefined) return void (await deleteAttribute(ctx, { attributeId: id }));

  const position = Number(place);
  const { peer, content } = await getRequest(ctx, "incoming", requestId);
  const item = flattenItems(content)[position]?.item;
  if (item?.["@type"] !== "ConsentRequestItem") throw notFound("consent", id);
  const { consent } = item;
  const value: ConsentWithdrawal = { type: "ConsentWithdrawal", requestId, position, consent };
  await sendMessage(ctx, {
    recipients: [peer],
    content: { "@type": "ArbitraryMessageContent", value },
  });
}
