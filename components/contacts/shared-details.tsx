"use client";

import Link from "next/link";
import { DeletionBadge } from "@/components/attributes/deletion-badge";
import { ValueText } from "@/components/content/value-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { RelativeTime } from "@/components/ui/time";
import { valueLabel } from "@/protocol/content/format-value";
import type { Contact } from "./contact";
import { contactMessages } from "./messages";

interface SharedDetailsProps {
  title: string;
  empty?: string;
  details: Contact["theirs"];
}

export function SharedDetails({ title, empty, details }: SharedDetailsProps) {
  const t = useMessages(contactMessages);
  const locale = useLocale();
  if (details.length === 0) return <Card title={title} description={empty} />;

  return (
    <Card title={title}>
      <Details>
        {details.map(({ current, earlier }) => (
          <Detail
            key={current.id}
            label={
              <Link
                href={`/attributes/${current.id}`}
                prefetch={false}
                className="rounded-xs hover:underline"
              >
                {valueLabel(current.value, locale)}
              </Link>
            }
          >
            <Version {...current} />
            {earlier.length > 0 && (
              <details className="mt-1 text-[13px] text-muted">
                <summary className="w-fit rounded-xs py-0.5 hover:text-ink">
                  {t.earlier(earlier.length)}
                </summary>
                <div className="mt-1.5 flex flex-col gap-1.5 border-l pl-3">
                  {earlier.map((version) => (
                    <Version key={version.id} {...version} />
                  ))}
                </div>
              </details>
            )}
          </Detail>
        ))}
      </Details>
    </Card>
  );
}

function Version({ value, since, deletion }: Contact["theirs"][number]["current"]) {
  return (
    <div className="flex items-baseline justify-between gap-4">
      <div className="flex min-w-0 flex-wrap items-center gap-x-2.5 gap-y-1">
        <ValueText value={value} />
        <DeletionBadge deletion={deletion} />
      </div>
      <RelativeTime value={since} className="text-xs text-muted" />
    </div>
  );
}
