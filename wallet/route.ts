const screenNames = [
  "news",
  "code",
  "request",
  "mail",
  "document",
  "write",
  "contacts",
  "contact",
  "details",
  "detail",
  "scan",
  "more",
  "recovery",
  "recover",
] as const;

export type ScreenName = (typeof screenNames)[number];

export interface Route {
  screen: ScreenName;
  /** What the screen is about: an id, a contact's address, or the text of a code. */
  id?: string;
}

/** Anyone may have edited a URL, so an unknown screen leads to the first one. */
export function routeOf(screen: string | undefined, id?: string): Route {
  return { screen: screenNames.find((name) => name === screen) ?? "news", id: id || undefined };
}
