import { accessRouter } from "./routers/access";
import { attributesRouter } from "./routers/attributes";
import { automationRouter } from "./routers/automation";
import { contactsRouter } from "./routers/contacts";
import { eventsRouter } from "./routers/events";
import { formsRouter } from "./routers/forms";
import { goingLiveRouter } from "./routers/going-live";
import { homeRouter } from "./routers/home";
import { inboxRouter } from "./routers/inbox";
import { emailRouter } from "./routers/email";
import { invitationsRouter } from "./routers/invitations";
import { organisationRouter } from "./routers/organisation";
import { healthRouter, retentionRouter } from "./routers/privacy";
import { responsesRouter } from "./routers/responses";
import { groupsRouter } from "./routers/groups";
import { searchRouter } from "./routers/search";
import { sendingsRouter } from "./routers/sendings";
import { sessionRouter } from "./routers/session";
import { templatesRouter } from "./routers/templates";
import { walletRouter } from "./routers/wallet";
import { webhooksRouter } from "./routers/webhooks";
import { router } from "./trpc";

export const appRouter = router({
  access: accessRouter,
  attributes: attributesRouter,
  automation: automationRouter,
  contacts: contactsRouter,
  events: eventsRouter,
  forms: formsRouter,
  goingLive: goingLiveRouter,
  health: healthRouter,
  home: homeRouter,
  inbox: inboxRouter,
  invitations: invitationsRouter,
  email: emailRouter,
  organisation: organisationRouter,
  responses: responsesRouter,
  groups: groupsRouter,
  retention: retentionRouter,
  search: searchRouter,
  sendings: sendingsRouter,
  session: sessionRouter,
  templates: templatesRouter,
  wallet: walletRouter,
  webhooks: webhooksRouter,
});

export type AppRouter = typeof appRouter;
