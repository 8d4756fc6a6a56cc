"use client";

import { IdCard } from "lucide-react";
import { ValueText } from "@/components/content/value-text";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import { Detail, Details } from "@/components/ui/details";
import { EmptyState } from "@/components/ui/states";
import { valueLabel } from "@/protocol/content/format-value";
import type { ScreenProps } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

/** The person's own details, then those that they have with or from each contact. */
export function DetailsScreen({ holder: { contents, nameOf } }: ScreenProps) {
  const t = useMessages(walletMessages);
  const locale = useLocale();
  const format = useFormat();
  const { details } = contents;
  if (details.length === 0)
    return <EmptyState icon={IdCard} title={t.noDetails} description={t.noDetailsText} />;

  const peers = new Set([undefined, ...details.map(({ contact }) => contact?.peer)]);
  const sections = [...peers].map((peer) =>
    details.filter(({ contact }) => contact?.peer === peer).reverse(),
  );

  return sections.map((section) => {
    const [first] = section;
    return (
      first && (
        <div key={first.id} className="flex flex-col gap-3 not-first:border-t not-first:pt-5">
          <ScreenHeading title={first.contact ? nameOf(first.contact) : t.ownDetails} />
          <Details>
            {section.map(({ id, value, deletionDate }) => (
              <Detail key={id} label={valueLabel(value, locale)}>
                <ValueText value={value} />
                {deletionDate && (
                  <div className="mt-1">
                    <Badge tone="warning">{t.toBeDeleted(format.date(deletionDate))}</Badge>
                  </div>
                )}
              </Detail>
            ))}
          </Details>
        </div>
      )
    );
  });
}
