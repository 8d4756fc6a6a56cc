import { generateId } from "@/protocol/crypto/ids";

// What travels in the benchmark, spelt out as a wallet would send it.

export type Values = Record<string, string>;

export function requestFor(valueTypes: string[]) {
  const reads = valueTypes.map((valueType) => ({
    "@type": "ReadAttributeRequestItem",
    mustBeAccepted: true,
    query: { "@type": "IdentityAttributeQuery", valueType },
  }));
  const consent = {
    "@type": "ConsentRequestItem",
    mustBeAccepted: true,
    consent: "I agree to the terms.",
  };
  return { "@type": "Request", items: [...reads, consent] };
}

export function responseWith(owner: string, requestId: string, values: Values) {
  const reads = Object.entries(values).map(([type, value]) => ({
    "@type": "ReadAttributeAcceptResponseItem",
    result: "Accepted",
    attributeId: generateId("ATT"),
    attribute: { "@type": "IdentityAttribute", owner, value: { "@type": type, value } },
  }));
  const consent = { "@type": "AcceptResponseItem", result: "Accepted" };
  return { "@type": "Response", result: "Accepted", requestId, items: [...reads, consent] };
}

export function onboardingValues(number: number): Values {
  return {
    GivenName: "Ada",
    Surname: `Lovelace ${number}`,
    EMailAddress: `ada${number}@example.org`,
  };
}

export function onboardingTemplate() {
  const onNewRelationship = requestFor(Object.keys(onboardingValues(0)));
  return {
    content: { "@type": "RelationshipTemplateContent", title: "Enrolment", onNewRelationship },
    expiresAt: new Date(Date.now() + 86_400_000).toISOString(),
  };
}
