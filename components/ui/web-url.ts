/** A peer's link as an http or https URL, or undefined if it is anything else. */
export function webUrl(link: string): string | undefined {
  // enmeshed allows links without a scheme. "host:8080" has a port, not a scheme.
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i.test(link.trim());
  try {
    const url = new URL(hasScheme ? link : `https://${link.trim()}`);
    const isWeb = url.protocol === "https:" || url.protocol === "http:";
    // "https://bank.example@evil.example" reads like one host and leads to another.
    return isWeb && !url.username && !url.password ? url.href : undefined;
  } catch {
    return undefined;
  }
}
