import { declareTables } from "../personal-data/declare";

export const formTables = declareTables({
  Form: {
    columns: {
      id: "plain",
      identityId: "plain",
      name: "plain",
      content: "plain",
      revision: "plain",
      createdAt: "plain",
      updatedAt: "plain",
    },
    rowsKeeping: ({ referencePrefix }, { identityId }) => ({
      identityId,
      content: { contains: referencePrefix },
    }),
  },
});
