"use client";

import type { ReactElement, ReactNode } from "react";
import { textAt } from "@/components/content/draft";
import { daysFromNow } from "@/components/content/read-input";
import { ConsentText, ValueText } from "@/components/content/value-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { ItemProps } from "./answer";
import { AttributeItem } from "./attribute-item";
import { DEFAULT_DAYS_TO_DELETE } from "./decide";
import { FormFieldItem } from "./form-field-item";
import { requestFormMessages } from "./messages";
import { Question } from "./question";
import { questionLabel } from "./question-label";
import { TickItem } from "./tick-item";

export function FormItem(props: ItemProps): ReactElement {
  const t = useMessages(requestFormMessages);
  const { item, answer, onChange, offers, problems } = props;
  const setText = ({ target }: { target: { value: string } }) =>
    onChange({ ...answer, value: target.value });

  switch (item["@type"]) {
    case "ReadAttributeRequestItem":
    case "ProposeAttributeRequestItem":
      return <AttributeItem {...props} item={item} />;
    case "FormFieldRequestItem":
      return <FormFieldItem {...props} item={item} />;
    case "AuthenticationRequestItem":
      return <TickItem {...props}>{item.title}</TickItem>;
    case "ConsentRequestItem":
      return (
        <TickItem {...props}>
          {item.title && <span className="block font-medium">{item.title}</span>}
          <ConsentText {...item} />
        </TickItem>
      );
    case "FreeTextRequestItem":
      return (
        <Field
          label={item.freeText}
          hint={item.description}
          optional={!item.mustBeAccepted}
          error={problems[0]?.message}
        >
          <Textarea value={textAt(answer.value)} onChange={setText} />
        </Field>
      );
    case "CreateAttributeRequestItem":
      return <Announcement {...props} note={t.issued} tick={t.take} value={item.attribute.value} />;
    case "ShareAttributeRequestItem":
      return <Announcement {...props} note={t.shared} tick={t.take} value={item.attribute.value} />;
    case "TransferFileOwnershipRequestItem":
      return (
        <Announcement
          {...props}
          note={t.file}
          tick={t.take}
          value={{ "@type": "IdentityFileReference", value: item.fileReference }}
        />
      );
    case "ShareCredentialOfferRequestItem":
    case "ShareAuthorizationRequestRequestItem":
      return <Announcement {...props} note={t.needsCredentialWallet} />;
    case "DeleteAttributeRequestItem":
      return (
        <Announcement
          {...props}
          note={t.deletion}
          tick={t.agreeToDelete}
          value={offers[0]?.content.value}
        >
          <Field label={t.deleteBy}>
            <Input
              type="date"
              max="9999-12-31"
              value={textAt(answer.value ?? daysFromNow(DEFAULT_DAYS_TO_DELETE))}
              onChange={setText}
            />
          </Field>
        </Announcement>
      );
  }
}

interface AnnouncementProps extends ItemProps {
  note: string;
  /** Unset for what can only be left. */
  tick?: string;
  value?: AttributeValue;
  /** Shown once the item is going to be accepted. */
  children?: ReactNode;
}

/** Something that the sender does or wants, which the person can only take or leave. */
function Announcement({
  item,
  answer,
  onChange,
  problems,
  note,
  tick,
  value,
  children,
}: AnnouncementProps) {
  const label = questionLabel(item, useLocale());
  return (
    <Question
      label={label}
      hint={item.description ?? note}
      optional={!item.mustBeAccepted}
      error={problems[0]?.message}
    >
      {value && (
        <div className="rounded-lg bg-subtle px-3 py-2">
          <ValueText value={value} />
        </div>
      )}
      {tick && !item.mustBeAccepted && (
        <Checkbox
          label={tick}
          checked={answer.ticked ?? false}
          onCheckedChange={(ticked) => onChange({ ...answer, ticked })}
        />
      )}
      {(item.mustBeAccepted || answer.ticked) && children}
    </Question>
  );
}
