"use client";

import { useLocale } from "@/components/i18n/messages";
import { ExternalLink } from "@/components/ui/external-link";
import { formatValue } from "@/protocol/content/format-value";
import { valueTypes, type AttributeValue } from "@/protocol/content/value-types";
import { FileText } from "./file-text";

/** An Attribute's value as a person reads it. */
export function ValueText({ value }: { value: AttributeValue }) {
  const text = formatValue(value, useLocale());
  if ("deletedAt" in value) return <span className="text-muted">{text}</span>;
  if (value["@type"] === "Consent") return <ConsentText {...value} />;
  if (value["@type"] === "VerifiableCredential")
    return <span className="wrap-anywhere">{text}</span>;

  switch (valueTypes[value["@type"]].fields.value?.kind) {
    case "url":
      return <ExternalLink href={text} />;
    case "color":
      return (
        <span className="inline-flex items-center gap-2">
          <span
            aria-hidden
            className="size-3.5 rounded-sm border"
            style={{ backgroundColor: text }}
          />
          {text}
        </span>
      );
    case "fileReference":
      return <FileText reference={text} />;
    case "xml":
    case "json":
      return (
        <code
          tabIndex={0}
          className="block max-h-40 overflow-y-auto text-xs/5 wrap-anywhere whitespace-pre-wrap"
        >
          {text}
        </code>
      );
    default:
      return <span className="wrap-anywhere whitespace-pre-line">{text}</span>;
  }
}

interface ConsentTextProps {
  consent: string;
  link?: string;
  linkDisplayText?: string;
}

export function ConsentText({ consent, link, linkDisplayText }: ConsentTextProps) {
  return (
    <span className="wrap-anywhere whitespace-pre-line">
      {consent} {link && <ExternalLink href={link}>{linkDisplayText}</ExternalLink>}
    </span>
  );
}
