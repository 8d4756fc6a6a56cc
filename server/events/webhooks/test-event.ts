/** What "Send a test" posts. It is in no log, and reaches no other target. */
export const TEST_EVENT = {
  name: "pairline.webhookTest",
  data: JSON.stringify({ message: "This is a test from the Pairline console." }),
};
