import assert from "node:assert/strict";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { signIn } from "./console-client";
import type { Copy } from "./multiply";

export interface Facts {
  count: number;
  formId: string;
  groupIds: string[];
  /** Some contacts, from all over the tables. */
  copies: Copy[];
}

type Calls = [procedure: string, input?: object][];

const columns = ["reference", "groups", "field:Class", "value:EMailAddress"];

/**
 * Loads a page as the console does, with all its calls in one batch. Each load is about another
 * contact or group, and checks that its answer holds them.
 */
export async function consolePages(
  server: PairlineProcess,
  { count, formId, groupIds, copies }: Facts,
): Promise<Record<string, () => unknown>> {
  const [tab, api] = [await signIn(server), await restParty(server)];
  let turn = 0;
  const next = <Item>(items: Item[]) => items[turn++ % items.length] ?? assert.fail("No items.");
  const about = (work: (copy: Copy) => unknown) => () => work(next(copies));

  function load(calls: Calls, expected: string) {
    const path = `${calls.map(([procedure]) => procedure).join()}?batch=1`;
    return tab.query(path, { ...calls.map(([, input]) => input) }, expected);
  }
  const page = (calls: Calls, expected: string) =>
    load([["home.counts"], ["organisation.get"], ...calls], expected);
  const register = (filter: { search?: string; [other: string]: unknown }, expected: string) =>
    page(
      [
        ["contacts.list", { ...filter, columns }],
        ["contacts.total", filter],
        ["contacts.total", { status: "Pending" }],
        ["contacts.columns"],
        ["groups.list"],
        ...(filter.search ? ([["search.invited", { text: filter.search }]] satisfies Calls) : []),
      ],
      expected,
    );

  return {
    Home: () =>
      page(
        [
          ["home.isNew"],
          ["home.queue", {}],
          ["home.out"],
          ["sendings.list", { status: "Running" }],
        ],
        '"kind":"application","subject"',
      ),
    Contacts: () => register({}, `"count":${count + 1}`),
    "Contacts who wait": () => register({ status: "Pending" }, '"needsDecision":true'),
    "A group": () => register({ groupId: next(groupIds) }, '"groups":"Group'),
    "Search for a surname": about(({ surname }) => register({ search: surname }, surname)),
    "Search for a common first name": about(({ givenName }) =>
      register({ search: givenName }, givenName),
    ),
    "Search for a full name": about(({ givenName, surname }) =>
      register({ search: `${givenName} ${surname}` }, surname),
    ),
    "Search everywhere": about(({ surname: text }) =>
      load(
        [
          ["search.find", { text }],
          ["search.invited", { text }],
        ],
        text,
      ),
    ),
    "A contact": about(({ relationshipId: id, surname }) =>
      page(
        [
          ["contacts.get", { id }],
          ["contacts.timeline", { id }],
        ],
        surname,
      ),
    ),
    Consents: () => page([["contacts.consents"]], `"Given":${count + 1 - Math.ceil(count / 100)}`),
    "A form's summary": () =>
      page(
        [
          ["forms.get", { id: formId }],
          ["responses.summary", { formId }],
        ],
        `"answered":${count + 1}`,
      ),
    "A form's responses": () => page([["responses.list", { form: formId }]], "did:e:"),
    Events: () => page([["events.list", {}]], "did:e:"),
    "Attributes by peer (REST)": about(async ({ peer }) => {
      assert.equal((await api.attributes<unknown[]>({ query: { peer } })).length, 3);
    }),
  };
}
