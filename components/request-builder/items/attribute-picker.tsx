"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { textAt, withValue, type Draft } from "@/components/content/draft";
import { contentMessages } from "@/components/content/messages";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Field } from "@/components/ui/field";
import { ErrorText } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { namingThirdParty } from "@/protocol/content/third-party";
import { controlMessages } from "./control-messages";

const MAX_OPTION_LENGTH = 120;
const supersededFields = ["sourceAttributeId", "thirdPartyAddress", "initialAttributePeer"];

interface AttributePickerProps {
  purpose: "share" | "delete";
  label: string;
  hint?: string;
  error?: string;
  item: Draft;
  onChange: (item: Draft) => void;
}

/** Offers the Attributes that may be shared, or those whose deletion may be asked for. */
export function AttributePicker({
  purpose,
  label,
  hint,
  error,
  item,
  onChange,
}: AttributePickerProps) {
  const t = useMessages(controlMessages);
  const { choose } = useMessages(contentMessages);
  const locale = useLocale();
  const query = useQuery(useTRPC().forms.attributes.queryOptions({ purpose }));
  const attributes = query.data ?? [];

  function pick(attributeId: string) {
    const picked = attributes.find(({ id }) => id === attributeId);
    if (!picked) return;
    const kept = supersededFields.reduce(
      (rest, field) => withValue(rest, [field], undefined),
      item,
    );
    const shared = purpose === "share" && {
      attribute: picked.content,
      ...namingThirdParty(picked.peer),
    };
    onChange({ ...kept, attributeId, ...shared });
  }

  const whenEmpty = (
    <>
      {purpose === "share" ? t.noDetails : t.noSharedDetails}{" "}
      <Link href="/attributes" className="link">
        {t.manageDetails}
      </Link>
    </>
  );
  return (
    <Field
      label={label}
      hint={query.data?.length === 0 ? whenEmpty : hint}
      error={query.error ? <ErrorText error={query.error} /> : error}
    >
      <Select value={textAt(item, "attributeId")} onChange={({ target }) => pick(target.value)}>
        <option value="">{choose}</option>
        {attributes.map(({ id, content: { value }, peerName }) => (
          <option key={id} value={id}>
            {`${valueLabel(value, locale)}: ${formatValue(value, locale)}`.slice(
              0,
              MAX_OPTION_LENGTH,
            )}
            {peerName && ` (${peerName})`}
          </option>
        ))}
      </Select>
    </Field>
  );
}
