"use client";

import Link from "next/link";
import { ConsentText } from "@/components/content/value-text";
import { useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { ExactTime } from "@/components/ui/time";
import type { Contact } from "./contact";
import { contactMessages } from "./messages";

export function Consents({ consents }: Pick<Contact, "consents">) {
  const t = useMessages(contactMessages);
  return (
    <Card flush title={t.consents}>
      <ul className="divide-y">
        {consents.map(({ requestId, key, given, at, ...wording }) => (
          <li key={requestId + key} className="px-5 py-4">
            <ConsentText {...wording} />
            <div className="mt-2 flex flex-wrap items-center gap-x-2.5 gap-y-1 text-[13px] text-muted">
              <Badge tone={given ? "success" : "neutral"}>{given ? t.given : t.declined}</Badge>
              <Link
                href={`/requests/${requestId}`}
                prefetch={false}
                className="rounded-xs hover:underline"
              >
                <ExactTime value={at} />
              </Link>
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
