import pMap from "p-map";
import type { BareIdentity } from "./bare-identity";
import { onboardingTemplate, onboardingValues, requestFor } from "./content";
import type { Options } from "./options";
import { answer, apply, AT_ONCE, type Crowd } from "./people";
import { range } from "./statistics";
import type { Subject } from "./subject";

export interface Work {
  title: string;
  units: number;
  /** Sets the stage. Only `run` is timed; `verify` throws unless all of the work was done. */
  prepare(
    subject: Subject,
    crowd: Crowd,
  ): Promise<{ run(): Promise<unknown>; verify(): Promise<void> }>;
}

const atOnce = { concurrency: AT_ONCE };

/** `callers` is how many calls are under way at a time. */
export function chosenWorks(options: Options, callers = AT_ONCE): Work[] {
  const works = {
    onboardings: onboardings(options.onboardings, callers),
    "round-trips": roundTrips(Math.ceil(options.roundTrips / callers), callers),
    templates: templates(options.templates, callers),
  };
  return options.works.map((name) => works[name]);
}

function onboardings(units: number, callers: number): Work {
  async function prepare(subject: Subject, crowd: Crowd) {
    const applications = await applyAll(subject, await crowd.of(units));
    return {
      run: () => acceptAll(subject, callers),
      async verify() {
        await subject.expectStored({
          templates: 1,
          activeRelationships: units,
          completedRequests: units,
          attributes: 3 * units,
        });
        await pMap(applications, (application) => application.takeAcceptance(), atOnce);
      },
    };
  }
  return { title: "Onboardings", units, prepare };
}

function roundTrips(waves: number, callers: number): Work {
  const units = waves * callers;
  async function prepare(subject: Subject, crowd: Crowd) {
    const people = await crowd.of(callers);
    await connectAll(subject, people);
    return {
      async run() {
        for (const wave of range(waves))
          await roundTrip(subject, people, { JobTitle: `Grade ${wave}` });
      },
      verify: () =>
        subject.expectStored({
          templates: 1,
          activeRelationships: callers,
          completedRequests: callers + units,
          attributes: 3 * callers + units,
        }),
    };
  }
  return { title: "Round trips", units, prepare };
}

function templates(units: number, concurrency: number): Work {
  const prepare = (subject: Subject) =>
    Promise.resolve({
      run: () => pMap(range(units), () => subject.publish(onboardingTemplate()), { concurrency }),
      verify: () =>
        subject.expectStored({
          templates: units,
          activeRelationships: 0,
          completedRequests: 0,
          attributes: 0,
        }),
    });
  return { title: "Templates", units, prepare };
}

async function applyAll(subject: Subject, people: BareIdentity[]) {
  const reference = await subject.publish(onboardingTemplate());
  return pMap(people, (person, index) => apply(person, reference, onboardingValues(index)), atOnce);
}

async function acceptAll(subject: Subject, concurrency = AT_ONCE): Promise<void> {
  await subject.sync();
  await pMap(await subject.pending(), (id) => subject.accept(id), { concurrency });
}

async function connectAll(subject: Subject, people: BareIdentity[]): Promise<void> {
  const applications = await applyAll(subject, people);
  await acceptAll(subject);
  await Promise.all(applications.map((application) => application.takeAcceptance()));
}

/** Asks all of these people at once. The Requests are Completed when this returns. */
async function roundTrip(subject: Subject, people: BareIdentity[], values: Record<string, string>) {
  const request = requestFor(Object.keys(values));
  await Promise.all(
    people.map(async (person) =>
      answer(person, await subject.ask(person.address, request), values),
    ),
  );
  await subject.sync();
}
