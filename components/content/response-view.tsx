"use client";

import { useLocale } from "@/components/i18n/messages";
import { Detail, Details } from "@/components/ui/details";
import type { Attribute } from "@/protocol/content/attributes";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import { itemLabel } from "@/protocol/content/labels";
import type { Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { Response } from "@/protocol/content/responses";
import { AnswerText } from "./answer-text";
import { isSenderName } from "./sender-name";

interface ResponseViewProps {
  request: Request;
  /** Without one, the questions are listed as unanswered. */
  response?: Response;
  /** Contents by Attribute id, for answers and questions that only name an Attribute. */
  attributes?: Readonly<Record<string, Attribute>>;
}

interface Section {
  title?: string;
  isGroup: boolean;
  items: RequestItem[];
}

/** Each answer beside its question, under the Request's own groups. */
export function ResponseView({ request, response, attributes = {} }: ResponseViewProps) {
  const locale = useLocale();
  const answers = response ? flattenItems(response) : [];
  const answerTo = new Map(
    flattenItems(request).map(({ item }, position) => [item, answers[position]?.item]),
  );

  return (
    <div className="flex flex-col divide-y">
      {sectionsOf(request).map(({ title, items }, index) => (
        <div key={index} className="py-4 first:pt-0 last:pb-0">
          {title && <p className="mb-3 text-[13px] font-semibold wrap-anywhere">{title}</p>}
          <Details>
            {items.map((item, position) => (
              <Detail key={position} label={labelOf(item, locale)}>
                <AnswerText item={item} answer={answerTo.get(item)} attributes={attributes} />
              </Detail>
            ))}
          </Details>
        </div>
      ))}
    </div>
  );
}

/** Two files differ only by their explanations. */
function labelOf(item: RequestItem, locale: Locale): string {
  const isFile =
    "query" in item &&
    "valueType" in item.query &&
    item.query.valueType === "IdentityFileReference";
  return (isFile && !item.title && item.description) || itemLabel(item, locale);
}

/** Each group is a section, and so is each run of items between groups. */
function sectionsOf(request: Request): Section[] {
  const sections: Section[] = [];
  for (const entry of request.items) {
    const last = sections.at(-1);
    if (isGroup(entry)) sections.push({ title: entry.title, isGroup: true, items: entry.items });
    else if (isSenderName(entry)) continue;
    else if (last && !last.isGroup) last.items.push(entry);
    else sections.push({ isGroup: false, items: [entry] });
  }
  return sections;
}
