import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { MailBody } from "./mail-body";

const html = (body, format = "Markdown") =>
  renderToStaticMarkup(createElement(MailBody, { body, format })).replace(/ class="[^"]*"/g, "");

test("Markdown is rendered, and plain text is not", () => {
  expect(html("**Trip** &amp; more\n\n3. Boots\n4. Lunch")).toBe(
    '<div><p><strong>Trip</strong> &amp; more</p><ol start="3"><li>Boots</li><li>Lunch</li></ol></div>',
  );
  expect(html("**Trip**", "PlainText")).toBe("<p>**Trip**</p>");
});

test("tags stay text, only web links are links, and an image is not loaded", () => {
  expect(html("<img src=x> [go](javascript:alert(1))")).toBe(
    "<div><p>&lt;img src=x&gt; <span>go</span></p></div>",
  );
  const image = html("![map](https://example.org/map.png)");
  expect(image).toContain('<a href="https://example.org/map.png"');
  expect(image).not.toContain("<img");
});

test.each([">".repeat(50_000), "*a ".repeat(16_000), "- ".repeat(25_000) + "x"])(
  "a text that is all marks is shown as it is (%#)",
  (body) => expect(html(body)).toBe(html(body, "PlainText")),
);
