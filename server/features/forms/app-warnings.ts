import type { FieldPath } from "@/protocol/content/errors";
import { flattenItems } from "@/protocol/content/item-tree";
import { itemLabel } from "@/protocol/content/labels";
import { localized, type Locale, type Localized } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import { versionWarnings } from "@/protocol/content/versions";

// Where the official enmeshed App (version 5) shows a valid form differently than its author expects.

const NO_MAIL_KEY = "__App_Contact_sendMailDisabled";

const itemRules: [applies: (item: RequestItem) => boolean, warning: Localized][] = [
  [
    (item) =>
      item["@type"] === "ConsentRequestItem" && item.mustBeAccepted && !item.requiresInteraction,
    localized(
      "The enmeshed app ticks a required consent in advance, which is no consent under the GDPR. Switch on “Ask apps for a deliberate tick”.",
      "Die enmeshed-App kreuzt eine Pflicht-Einwilligung vorab an; das ist keine Einwilligung nach der DSGVO. Schalten Sie „Von Apps ein bewusstes Ankreuzen verlangen“ ein.",
    ),
  ],
  [
    (item) => item["@type"] === "DeleteAttributeRequestItem",
    localized(
      "The enmeshed app cannot show a request for deletion.",
      "Die enmeshed-App kann eine Bitte um Löschung nicht anzeigen.",
    ),
  ],
  [
    (item) => "query" in item && "tags" in item.query && Boolean(item.query.tags?.length),
    localized(
      "The enmeshed app drops these tags when a person enters a new value.",
      "Die enmeshed-App lässt diese Tags weg, wenn eine Person einen neuen Wert eingibt.",
    ),
  ],
  [
    (item) => "settings" in item && "min" in item.settings && (item.settings.min ?? 0) < 0,
    localized(
      "The enmeshed app takes no negative number.",
      "Die enmeshed-App nimmt keine negative Zahl an.",
    ),
  ],
  [
    (item) => "attribute" in item && "key" in item.attribute && item.attribute.key === NO_MAIL_KEY,
    localized(
      "This key tells the enmeshed app that you take no mail, so people cannot write to you from it.",
      "Dieser Schlüssel sagt der enmeshed-App, dass Sie keine Nachrichten annehmen. Man kann Ihnen dort dann nicht schreiben.",
    ),
  ],
];

const hiddenHeading = localized(
  "The enmeshed app shows the introduction, but not the heading. Add an introduction that says what this is about.",
  "Die enmeshed-App zeigt die Einleitung, aber nicht die Überschrift. Sagen Sie in einer Einleitung, worum es geht.",
);

export const unnamedSender = localized(
  "Your organisation has no name yet, so people cannot see who is asking. An administrator enters it in Settings.",
  "Ihre Organisation hat noch keinen Namen; niemand sieht also, wer fragt. Die Administration trägt ihn in den Einstellungen ein.",
);

export function appWarnings(
  request: Request,
  locale: Locale,
): { path: FieldPath; message: string }[] {
  const tooNew = new Set(versionWarnings(request).map(({ path }) => path.join()));
  const ofItems = flattenItems(request).flatMap(({ item, path }) => {
    const warnings = itemRules.flatMap(([applies, warning]) => (applies(item) ? warning : []));
    if (tooNew.has(path.join())) warnings.push(needsUpdate(itemLabel(item, locale)));
    return warnings.map((warning) => ({ path, message: warning[locale] }));
  });
  const isHidden = request.title && !request.description?.trim();
  return isHidden
    ? [...ofItems, { path: ["description"], message: hiddenHeading[locale] }]
    : ofItems;
}

function needsUpdate(label: string): Localized {
  return localized(
    `Older versions of the enmeshed app do not know “${label}”, and cannot open a form that asks for it.`,
    `Ältere Versionen der enmeshed-App kennen „${label}“ nicht und können ein Formular damit nicht öffnen.`,
  );
}
