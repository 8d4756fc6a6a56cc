import { expect, test } from "vitest";
import {
  apply,
  deliver,
  expectSameAttributes,
  identityAttribute,
  identityQuery,
  inDays,
  item,
  relationshipOf,
  value,
} from "./steps";

export function onboardingScenarios(organisation, person) {
  const questions = [
    item("Authentication", { title: "Is it you?" }),
    item("Consent", { consent: "I agree to the terms.", link: "https://example.org/terms" }),
    {
      "@type": "RequestItemGroup",
      title: "About you",
      items: [
        item("ReadAttribute", { query: identityQuery("GivenName") }),
        item("ReadAttribute", { query: identityQuery("BirthDate"), mustBeAccepted: false }),
      ],
    },
  ];
  const content = {
    "@type": "RelationshipTemplateContent",
    title: "Enrolment",
    onNewRelationship: { items: questions },
    onExistingRelationship: { items: [item("Authentication", { title: "Welcome back" })] },
  };

  async function scan(reference, password) {
    const template = await person.loadTemplate({ reference, password });
    const query = { "source.reference": template.id, status: "ManualDecisionRequired" };
    const [request] = await person.incomingRequests({ query });
    return request;
  }

  test("a Pending Relationship is rejected by one side, and another revoked by the other", async () => {
    const rejected = await apply(person, organisation);
    await organisation.rejectRelationship({ relationshipId: rejected });
    await person.sync();
    expect(await relationshipOf(person, rejected)).toMatchObject({ status: "Rejected" });

    const revoked = await apply(person, organisation);
    await person.revokeRelationship({ relationshipId: revoked });
    await organisation.sync();
    expect(await relationshipOf(organisation, revoked)).toMatchObject({ status: "Revoked" });
  });

  test("a personal template with a PIN leads to an Active Relationship with the answers", async () => {
    const { id: templateId, reference } = await organisation.createTemplate({
      content,
      expiresAt: inDays(1),
      maxNumberOfAllocations: 1,
      forIdentity: person.address,
      passwordProtection: {
        password: "482916",
        passwordIsPin: true,
        passwordLocationIndicator: "Letter",
      },
    });
    await expect(scan(reference.url, "000000")).rejects.toMatchObject({
      code: "error.runtime.recordNotFound",
    });
    const request = await scan(reference.url, "482916");
    expect(request.content.items).toEqual(questions);

    const name = identityAttribute(person.address, value("GivenName", "Zoë"));
    const answers = [{ accept: true, newAttribute: name }, { accept: false }];
    await person.accept({
      requestId: request.id,
      items: [{ accept: true }, { accept: true }, { items: answers }],
    });
    await deliver(person, organisation);

    const [{ id, status, peer }] = await organisation.relationships({ query: { templateId } });
    expect({ status, peer }).toEqual({ status: "Pending", peer: person.address });
    const { response } = await organisation.outgoingRequest({ id: request.id });
    expect(response.content.items[2].items).toMatchObject([
      { attribute: { value: name.value } },
      { result: "Rejected" },
    ]);

    await organisation.acceptRelationship({ relationshipId: id });
    await person.sync();
    const [ofPerson, ofOrganisation] = [
      await relationshipOf(person, id),
      await relationshipOf(organisation, id),
    ];
    expect(ofPerson).toMatchObject({ status: "Active", auditLog: ofOrganisation.auditLog });
    expect(await person.incomingRequest({ id: request.id })).toMatchObject({ status: "Completed" });
    await expectSameAttributes(organisation, person);
  });

  test("a Token leads to a template, whose Request for existing Relationships is answered by Message", async () => {
    const passwordProtection = { password: "open sesame ü" };
    const { id: templateId } = await organisation.createTemplate({
      content,
      expiresAt: inDays(1),
      passwordProtection,
    });
    const token = await organisation.createTemplateToken({ templateId, passwordProtection });
    const request = await scan(token.reference.truncated, passwordProtection.password);
    await person.accept({ requestId: request.id, items: [{ accept: true }] });
    await deliver(person, organisation);
    expect(await organisation.outgoingRequest({ id: request.id })).toMatchObject({
      status: "Completed",
      content: { items: [{ title: "Welcome back" }] },
      response: { source: { type: "Message" } },
    });
  });
}
