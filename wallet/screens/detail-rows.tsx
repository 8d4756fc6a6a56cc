import type { ReactNode } from "react";
import { FileName } from "@/components/content/file-text";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import type { Holder } from "@/protocol/attributes/holders";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import type { Detail } from "../engine/api";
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

/** The holders who can still be reached, and have not been asked to delete it or have refused. */
export function useKeepers(): (detail: Detail) => Holder[] {
  const { contacts } = useSnapshot();
  const reachable = contacts.filter(({ status }) => status === "active" || status === "pending");
  return ({ holders }) =>
    holders.filter(
      ({ contact, deletion }) =>
        (!deletion || deletion.status === "refused") &&
        reachable.some(({ address }) => address === contact),
    );
}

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
          const reference = fileReferenceIn(value);
          return (
            <Row
              key={detail.id}
              to={{ screen: "detail", id: detail.id }}
              title={reference ? <FileName reference={reference} /> : formatValue(value, locale)}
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
