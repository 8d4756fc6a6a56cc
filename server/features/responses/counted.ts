import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { inGroups } from "@/server/features/contacts/in-groups";

// A person may have several Requests of one form. This decides which of them count.

const columns = {
  seq: true,
  isOwn: true,
  formId: true,
  peer: true,
  status: true,
  createdAt: true,
  responseCreatedAt: true,
  sourceReference: true,
} as const;

type Asked = Pick<Row<"Request">, keyof typeof columns>;

export interface Standing {
  /**
   * The `seq` of their latest answer or open Request, or of an expired one if there is no other.
   * If that came by a personal code, their other personal codes follow, as one for each child.
   */
  counted: number[];
  /** The `seq` of each answer that a later answer has replaced. */
  replaced: number[];
  /** How many personal codes they have answered. */
  invitations: number;
}

/** One for each of these people and each form that they were asked. */
export async function standingsOf(scope: ReadContext, peers: string[]): Promise<Standing[]> {
  const all = await scope.db.request.findMany({
    where: { identityId: scope.identity.id, peer: { in: [...new Set(peers)] } },
    select: columns,
  });
  const asked = all
    .filter(({ isOwn, formId, status }) => isOwn && formId && status !== "Draft")
    .sort((a, b) => rank(b) - rank(a) || b.seq - a.seq);
  const personal = await personalTemplates(scope, asked);
  const keyOf = ({ formId, peer }: Asked) => `${formId}${peer}`;
  const requestsOf = inGroups(asked, keyOf);

  return [...new Set(asked.map(keyOf))].map(requestsOf).map((requests) => {
    const byCode = requests.filter(({ sourceReference }) => personal.delete(sourceReference ?? ""));
    const counted = byCode[0] === requests[0] ? byCode : requests.slice(0, 1);
    const [, ...earlierAnswers] = requests.filter(({ responseCreatedAt }) => responseCreatedAt);
    return {
      counted: counted.map(({ seq }) => seq),
      replaced: earlierAnswers.flatMap((row) => (byCode.includes(row) ? [] : row.seq)),
      invitations: byCode.length,
    };
  });
}

/** The latest has the highest. An expired Request ranks below every other. */
function rank({ seq, status, createdAt, responseCreatedAt }: Asked): number {
  return status === "Expired" ? seq : (responseCreatedAt ?? createdAt).getTime();
}

async function personalTemplates({ db, identity }: ReadContext, requests: Asked[]) {
  const ids = requests.flatMap(({ sourceReference: id }) => (id?.startsWith("RLT") ? id : []));
  const templates = await db.template.findMany({
    where: { identityId: identity.id, id: { in: [...new Set(ids)] } },
    select: { id: true, isPersonal: true },
  });
  return new Set(templates.flatMap(({ id, isPersonal }) => (isPersonal ? id : [])));
}
