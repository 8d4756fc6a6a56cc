import { flattenItems, mapItems } from "./item-tree";
import { titleSchema, type RequestItem } from "./request-items";
import type { Request } from "./requests";
import type { Response, ResponseItem } from "./responses";

// A version 7 peer loses any Message that holds a FreeTextRequestItem. The item therefore travels as
// a form field, with a marker in its metadata by which a Pairline peer restores it.

const MARKER = "pairlineFreeText";

export function disguiseItem(item: RequestItem): RequestItem {
  if (item["@type"] !== "FreeTextRequestItem") return item;
  const { freeText, title, ...rest } = item;
  return {
    ...rest,
    "@type": "FormFieldRequestItem",
    title: freeText,
    settings: { "@type": "StringFormFieldSettings", allowNewlines: true },
    metadata: { ...item.metadata, [MARKER]: title ?? true },
  };
}

export function restoreItem(item: RequestItem): RequestItem {
  if (item["@type"] !== "FormFieldRequestItem") return item;
  const {
    title: freeText,
    settings,
    metadata: { [MARKER]: marker, ...metadata } = {},
    ...rest
  } = item;
  if (marker === undefined || settings["@type"] !== "StringFormFieldSettings") return item;
  const title = titleSchema.safeParse(marker).data;
  return {
    ...rest,
    "@type": "FreeTextRequestItem",
    freeText,
    ...(title !== undefined && { title }),
    ...(Object.keys(metadata).length > 0 && { metadata }),
  };
}

export function disguiseAnswer(item: ResponseItem): ResponseItem {
  if (item["@type"] !== "FreeTextAcceptResponseItem") return item;
  return { "@type": "FormFieldAcceptResponseItem", result: "Accepted", response: item.freeText };
}

/** An answer has no metadata for a marker, so only its Request can tell that it is free text. */
export function restoreAnswers(request: Request, response: Response): Response {
  const asked = flattenItems(request);
  return mapItems(response, (answer, position): ResponseItem => {
    const isFreeText = asked[position]?.item["@type"] === "FreeTextRequestItem";
    return isFreeText && "response" in answer && typeof answer.response === "string"
      ? { "@type": "FreeTextAcceptResponseItem", result: "Accepted", freeText: answer.response }
      : answer;
  });
}
