// Forms and lists for the tests and the benchmark.

export function propose(
  value: { "@type": string; [field: string]: unknown },
  mustBeAccepted = true,
) {
  return {
    "@type": "ProposeAttributeRequestItem",
    mustBeAccepted,
    query: { "@type": "IdentityAttributeQuery", valueType: value["@type"] },
    attribute: { "@type": "IdentityAttribute", owner: "", value },
  };
}

export function issue(key: string, type: string, value: unknown) {
  return {
    "@type": "CreateAttributeRequestItem",
    mustBeAccepted: true,
    attribute: {
      "@type": "RelationshipAttribute",
      owner: "",
      key,
      confidentiality: "protected",
      value: { "@type": type, title: key, value },
    },
  };
}

export const givenName = propose({ "@type": "GivenName", value: "{{First name}}" });
export const surname = propose({ "@type": "Surname", value: "{{Surname}}" });
export const birthDate = propose({ "@type": "BirthDate", value: "{{Born}}" });
export const address = propose({
  "@type": "StreetAddress",
  recipient: "{{First name}} {{Surname}}",
  street: "{{Street}}",
  houseNo: "{{Street}}",
  zipCode: "{{Postcode}}",
  city: "{{City}}",
  country: "{{Country}}",
});

/** A list that fits all four proposals, with a different person in every row. */
export function people(count: number): string {
  const rows = Array.from({ length: count }, (_, index) => {
    const tag = index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)));
    return `P-${index + 1},Zoë${tag},Müller${tag},${(index % 28) + 1}.12.2008,Lange${tag}straße ${(index % 90) + 1},01067,Dresden,Germany`;
  });
  return ["ID,First name,Surname,Born,Street,Postcode,City,Country", ...rows].join("\n");
}
