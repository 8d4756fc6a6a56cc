import { declareTables } from "../personal-data/declare";

export const contactTables = declareTables({
  Organisation: {
    columns: {
      identityId: "plain",
      nameAttributeId: "plain",
      details: "plain",
      logo: "plain",
      logoHash: "plain",
      thumbnail: "plain",
    },
  },
});
