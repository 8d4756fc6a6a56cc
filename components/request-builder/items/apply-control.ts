import { draftAt, textAt, typeAt, withValue, type Draft } from "@/components/content/draft";
import type { Control } from "./controls";
import { freshSettings, keyFor } from "./presets";

const hints = ["query", "attributeCreationHints"];

/** Sets one control, along with everything that has to agree with it. */
export function applyControl(item: Draft, control: Control, value: unknown): Draft {
  const changed = set(item, control, value);
  const keyed = control.name === "detailName" ? withKeyFollowing(item, changed, control) : changed;
  const changesProposal =
    typeAt(item) === "ProposeAttributeRequestItem" && control.path[0] === "query";
  return changesProposal ? withProposalFitting(keyed) : keyed;
}

function set(item: Draft, { name, path, input, optional }: Control, value: unknown): Draft {
  if (input === "fieldType") return withValue(item, ["settings"], freshSettings(textAt(value)));
  if (path.at(-1) === "@type") {
    const title = textAt(item, "attribute", "value", "title");
    const naming = input === "relationshipType" && value !== "Consent" ? { title } : {};
    return withValue(item, path.slice(0, -1), { "@type": value, ...naming });
  }
  if (name === "fallback" && !value) return withValue(item, hints, undefined);

  const isEmpty = value === "" || value === false || (Array.isArray(value) && value.length === 0);
  if (input === "thirdParties") return withValue(item, path, isEmpty ? [""] : value);
  return withValue(item, path, optional && isEmpty ? undefined : value);
}

/** A detail's key follows its name until someone sets the key by hand. */
function withKeyFollowing(before: Draft, after: Draft, { path }: Control): Draft {
  const keyPath = [...path.slice(0, 1), "key"];
  const follows = textAt(before, ...keyPath) === keyFor(textAt(before, ...path));
  return follows ? withValue(after, keyPath, keyFor(textAt(after, ...path))) : after;
}

/** A proposal has to be an answer to its own query. */
function withProposalFitting(item: Draft): Draft {
  const query = draftAt(item, "query");
  const {
    valueType = query.valueType,
    title,
    description,
    confidentiality,
  } = draftAt(item, ...hints);
  const proposed = draftAt(item, "attribute", "value");
  const value = typeAt(proposed) === valueType ? proposed : { "@type": valueType };
  const naming = valueType === "Consent" ? {} : { title, description };

  const fitting =
    typeAt(query) === "RelationshipAttributeQuery"
      ? { key: query.key, confidentiality, value: { ...value, ...naming } }
      : { tags: query.tags, value };
  // The round trip drops the fields that have become undefined.
  const attribute: unknown = JSON.parse(
    JSON.stringify({ ...draftAt(item, "attribute"), ...fitting }),
  );
  return { ...item, attribute };
}
