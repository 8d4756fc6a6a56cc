import pMap from "p-map";
import { PairlineError } from "@/protocol/content/errors";
import type { Localized } from "@/protocol/content/locale";

const AT_ONCE = 8;

/** Does the work for each subject by itself, so that one refusal does not hold up the others. */
export async function collectRefusals<Subject>(
  subjects: readonly Subject[],
  work: (subject: Subject) => Promise<unknown>,
) {
  const refused: { subject: Subject; reason: Localized }[] = [];

  async function attempt(subject: Subject) {
    try {
      await work(subject);
    } catch (error) {
      if (!(error instanceof PairlineError)) throw error;
      refused.push({ subject, reason: error.wording });
    }
  }

  await pMap(subjects, attempt, { concurrency: AT_ONCE });
  return { done: subjects.length - refused.length, refused };
}
