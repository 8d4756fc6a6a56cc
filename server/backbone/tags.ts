function tag(en: string, de: string, children?: Record<string, object>) {
  return { displayNames: { en, de }, children };
}

const purposes = { private: tag("Private", "Privat"), work: tag("Work", "Dienstlich") };

/** A `bkb:` tag is the path to a leaf, for example `bkb:certificate:school`. */
export const tagCollection = {
  supportedLanguages: ["en", "de"],
  tagsForAttributeValueTypes: {
    EMailAddress: purposes,
    PhoneNumber: { ...purposes, emergency: tag("Emergency", "Notfall") },
    StreetAddress: {
      ...purposes,
      billing: tag("Billing", "Rechnung"),
      delivery: tag("Delivery", "Lieferung"),
    },
    IdentityFileReference: {
      certificate: tag("Certificate", "Zeugnis", {
        school: tag("School", "Schule"),
        university: tag("University", "Hochschule"),
        employment: tag("Employment", "Arbeit"),
      }),
      contract: tag("Contract", "Vertrag"),
    },
  },
};
