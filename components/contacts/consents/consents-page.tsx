"use client";

import { useQuery } from "@tanstack/react-query";
import { Send, ShieldCheck } from "lucide-react";
import Link from "next/link";
import { ConsentText } from "@/components/content/value-text";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { AskConsentDialog } from "@/components/sendings/ask-consent-dialog";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState, QueryState } from "@/components/ui/states";
import { ContactsHeader } from "../contacts-header";
import { consentStatuses } from "../list/use-filter";
import { consentMessages } from "./messages";

export function ConsentsPage() {
  const t = useMessages(consentMessages);
  const query = useQuery(useTRPC().contacts.consents.queryOptions());
  const toForms = <ButtonLink href="/forms">{t.toForms}</ButtonLink>;

  return (
    <>
      <ContactsHeader />
      <QueryState query={query}>
        {(wordings) =>
          wordings.length === 0 ? (
            <Card flush>
              <EmptyState
                icon={ShieldCheck}
                title={t.empty}
                description={t.emptyHint}
                action={toForms}
              />
            </Card>
          ) : (
            <div className="flex flex-col gap-5">
              <p className="text-muted">{t.intro}</p>
              {wordings.map((wording) => (
                <Wording key={wording.id} wording={wording} />
              ))}
            </div>
          )
        }
      </QueryState>
    </>
  );
}

function Wording({ wording }: { wording: Outputs["contacts"]["consents"][number] }) {
  const t = useMessages(consentMessages);
  const { number } = useFormat();
  const { id, forms, counts } = wording;
  const canAsk = useCan("operator") && forms.length > 0 && counts.Missing > 0;
  const filter = { status: "Active", consent: { wordingId: id, status: "Missing" } } as const;

  return (
    <Card flush>
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3 p-5">
        <div className="min-w-0 flex-1 basis-72">
          <p className="mb-2 flex flex-wrap items-center gap-x-2 gap-y-1 text-[13px] text-muted">
            <Badge tone={forms.length > 0 ? "info" : "neutral"}>
              {forms.length > 0 ? t.current : t.earlier}
            </Badge>
            {forms.length > 0 && t.inForms}
            {forms.map((form) => (
              <Link
                key={form.id}
                href={`/forms/${form.id}`}
                prefetch={false}
                className="link wrap-anywhere"
              >
                {form.name}
              </Link>
            ))}
          </p>
          <ConsentText {...wording} />
        </div>
        {canAsk && (
          <AskConsentDialog
            wording={wording}
            audience={{ to: { filter, expected: counts.Missing }, count: counts.Missing }}
            trigger={<Button icon={Send}>{t.ask(number(counts.Missing))}</Button>}
          />
        )}
      </div>
      <div className="-ml-px grid grid-cols-2 sm:grid-cols-4">
        {consentStatuses.map((status) => (
          <Link
            key={status}
            href={`/contacts?status=Active&consent=${id}&standing=${status}`}
            prefetch={false}
            className="border-t border-l px-5 py-3.5 hover:bg-canvas focus-visible:-outline-offset-2"
          >
            <span className="block text-[13px] text-muted">{t.statuses[status]} </span>
            <span className="text-xl font-semibold tracking-tight tabular-nums">
              {number(counts[status])}
            </span>
          </Link>
        ))}
      </div>
    </Card>
  );
}
