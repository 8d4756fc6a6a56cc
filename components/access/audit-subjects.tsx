import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { actionMessages } from "./action-labels";
import { auditMessages } from "./admin-messages";

type Entry = Outputs["access"]["audit"]["items"][number];
type Subject = Entry["subjects"][number];

const pages: Record<NonNullable<Subject["kind"]>, string | undefined> = {
  contact: "/contacts/",
  form: "/forms/",
  list: "/invitations/",
  webhook: "/webhooks/",
  rule: "/automation/",
  code: "/templates/",
  request: "/requests/",
  group: "/contacts?group=",
  sending: "/sendings/",
  detail: "/attributes/",
  message: "/messages/",
  file: undefined,
};

/** What an entry concerns, by name and with a link for as long as it exists. */
export function AuditSubjects({ subjects, furtherSubjects }: Entry) {
  const t = useMessages(auditMessages);
  if (subjects.length === 0) return null;
  return (
    <ul className="flex md:min-w-40 flex-wrap gap-x-3 gap-y-0.5 wrap-anywhere">
      {subjects.map((subject) => (
        <li key={subject.id}>
          <Named {...subject} />
        </li>
      ))}
      {furtherSubjects > 0 && <li className="text-muted">{t.further(furtherSubjects)}</li>}
    </ul>
  );
}

function Named({ id, kind, name, target }: Subject) {
  const t = useMessages(auditMessages);
  const { choice } = useMessages(actionMessages);
  if (!kind) return <span className="text-muted">{choice(id)}</span>;
  if (!target) {
    return (
      <span className="text-muted">
        {t.gone(t.kinds[kind])} <code className="text-xs">{id}</code>
      </span>
    );
  }
  const label = name ?? t.kinds[kind];
  if (!pages[kind]) return label;
  return (
    <Link
      prefetch={false}
      href={`${pages[kind]}${target}`}
      title={id}
      className="font-medium underline underline-offset-2"
    >
      {label}
    </Link>
  );
}
