"use client";

import Link from "next/link";
import { useState } from "react";
import { isSenderName } from "@/components/content/sender-name";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Card } from "@/components/ui/card";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { JsonView } from "@/components/ui/json-view";
import { flattenItems } from "@/protocol/content/item-tree";
import { itemLabel } from "@/protocol/content/labels";
import { templateMessages } from "./messages";
import type { Template } from "./template-state";

export function SettingsCard({ template }: { template: Template }) {
  const t = useMessages(templateMessages);
  const locale = useLocale();
  const format = useFormat();
  const { form, content, expiresAt, maxUses, forIdentity, password } = template;
  const requests = "onNewRelationship" in content ? content : undefined;
  const asked =
    requests &&
    flattenItems(requests.onNewRelationship)
      .filter(({ item }) => !isSenderName(item))
      .map(({ item }) => itemLabel(item, locale));

  return (
    <Card title={t.settings}>
      <Details>
        {form && (
          <Detail label={t.form}>
            <Link href={`/forms/${form.id}`} prefetch={false} className="link">
              {form.name}
            </Link>
          </Detail>
        )}
        {asked && <Detail label={t.asks}>{[...new Set(asked)].join(", ")}</Detail>}
        <Detail label={t.validUntil}>{expiresAt ? format.dateTime(expiresAt) : t.never}</Detail>
        <Detail label={t.uses}>{maxUses ? format.number(maxUses) : t.unlimited}</Detail>
        <Detail label={t.protection}>
          <span className="mr-3">{t.protections[template.protection]}</span>
          {password && <Secret value={password} />}
        </Detail>
        {forIdentity && (
          <Detail label={t.recipient}>
            <CopyText value={forIdentity} />
          </Detail>
        )}
        <Detail label={t.newContacts}>{template.autoAccept ? t.automatic : t.manual}</Detail>
        <Detail label={t.knownContacts}>
          {requests?.onExistingRelationship ? t.ownRequest : t.noRequest}
        </Detail>
        <Detail label={t.id}>
          <CopyText value={template.id} />
        </Detail>
      </Details>
      <div className="mt-5">
        <JsonView value={content} />
      </div>
    </Card>
  );
}

/** Hidden at first, as this page is what gets shown to people. */
function Secret({ value }: { value: string }) {
  const t = useMessages(templateMessages);
  const [isShown, setIsShown] = useState(false);
  return isShown ? (
    <CopyText value={value} />
  ) : (
    <button type="button" className="link" onClick={() => setIsShown(true)}>
      {t.reveal}
    </button>
  );
}
