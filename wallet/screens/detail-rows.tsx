import type { ReactNode } from "react";
import { FileName } from "@/components/content/file-text";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { valueTypes } from "@/protocol/content/value-types";
import type { Detail, Holder } from "../engine/api";
import { useSnapshot } from "../host";
import { contactMessages } from "../messages/contacts";
import { Row, Rows } from "../ui/link";
import { Section } from "../ui/screen";

/** In the order in which they were entered. Consents have a list of their own. */
export function useDetails(): Detail[] {
  const { details } = useSnapshot();
  return details.filter(({ content }) => content.value["@type"] !== "Consent").reverse();
}

export const stillHolds = ({ deletion }: Holder) => deletion?.status !== "done";

/** What there is to know about one holder's copy, if anything. */
export function useHolderNote(): (holder: Holder) => string | undefined {
  const t = useMessages(contactMessages);
  const format = useFormat();
  return ({ deletion, isOutdated }) => {
    if (deletion) return t.deletion[deletion.status](format.date(deletion.date));
    return isOutdated ? t.outdated : undefined;
  };
}

interface DetailRowsProps {
  title: string;
  details: Detail[];
  noteOf?: (detail: Detail) => ReactNode;
}

export function DetailRows({ title, details, noteOf }: DetailRowsProps) {
  const locale = useLocale();
  if (details.length === 0) return null;
  return (
    <Section title={title}>
      <Rows>
        {details.map((detail) => {
          const { value } = detail.content;
          const text = formatValue(value, locale);
          const isFile = valueTypes[value["@type"]].fields.value?.kind === "fileReference";
          return (
            <Row
              key={detail.id}
              to={{ screen: "detail", id: detail.id }}
              title={isFile ? <FileName reference={text} /> : text}
            >
              <span className="-order-1">{valueLabel(value, locale)}</span>
              {noteOf?.(detail)}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
