"use client";

import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { Fragment, useMemo, type ReactNode } from "react";
import { ExternalLink } from "@/components/ui/external-link";
import type { Mail } from "@/protocol/content/carriers";

/** Reading emphasis and links takes quadratic time, so a text with more marks is shown as it is. */
const MAX_MARKS = 1500;
const MAX_DEPTH = 12;
const entities: Partial<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&nbsp;": "\u00a0",
};

interface MailBodyProps {
  body: string;
  format?: Mail["bodyFormat"] | null;
}

/** A Mail's text. Markdown becomes elements, never HTML: tags stay text, and no image is loaded. */
export function MailBody({ body, format }: MailBodyProps) {
  const tokens = useMemo(() => (format === "Markdown" ? lex(body) : undefined), [body, format]);
  if (!tokens) return <p className="wrap-anywhere whitespace-pre-wrap">{body}</p>;
  return <div className="flex flex-col gap-3 wrap-anywhere">{render(tokens, 0)}</div>;
}

function lex(body: string): Token[] | undefined {
  if ((body.match(/[*_~`[<>]/g)?.length ?? 0) > MAX_MARKS) return undefined;
  try {
    return Lexer.lex(body, { gfm: true, breaks: true });
  } catch {
    // Lists that are nested thousands deep overflow the stack.
    return undefined;
  }
}

function render(tokens: Token[], depth: number): ReactNode {
  return tokens.map((token, index) => (
    <Fragment key={index}>
      {depth > MAX_DEPTH ? token.raw : renderToken(token as MarkedToken, depth + 1)}
    </Fragment>
  ));
}

function renderToken(token: MarkedToken, depth: number): ReactNode {
  const inner = "tokens" in token && token.tokens && render(token.tokens, depth);
  switch (token.type) {
    case "space":
    case "def":
      return null;
    case "paragraph":
      return <p>{inner}</p>;
    // Not a heading element: the sender does not know the outline of the page.
    case "heading":
      return <p className="mt-1 text-[1.1em] font-semibold">{inner}</p>;
    case "strong":
      return <strong className="font-semibold">{inner}</strong>;
    case "em":
      return <em>{inner}</em>;
    case "del":
      return <del>{inner}</del>;
    case "br":
      return <br />;
    case "hr":
      return <hr />;
    case "blockquote":
      return <blockquote className="space-y-2 border-l-2 pl-3 text-muted">{inner}</blockquote>;
    case "codespan":
      return <code className="rounded-sm bg-subtle px-1 text-[0.9em]">{token.text}</code>;
    case "code":
      return (
        <pre className="rounded-lg bg-subtle p-3 text-[0.9em] whitespace-pre-wrap">
          {token.text}
        </pre>
      );
    case "link":
    case "image":
      return <ExternalLink href={token.href}>{token.text ? inner : token.href}</ExternalLink>;
    case "list":
      return renderList(token, depth);
    case "table":
      return renderTable(token, depth);
    case "escape":
      return token.text;
    case "text":
      return inner || token.text.replace(/&\w+;/g, (entity) => entities[entity] ?? entity);
    default:
      return token.raw;
  }
}

function renderList({ ordered, start, items }: Tokens.List, depth: number): ReactNode {
  const entries = items.map(({ tokens }, index) => <li key={index}>{render(tokens, depth)}</li>);
  return ordered ? (
    <ol start={start || 1} className="list-decimal space-y-1 pl-6">
      {entries}
    </ol>
  ) : (
    <ul className="list-disc space-y-1 pl-6">{entries}</ul>
  );
}

function renderTable({ header, rows }: Tokens.Table, depth: number): ReactNode {
  const renderRow = (cells: Tokens.TableCell[], Cell: "th" | "td", key?: number) => (
    <tr key={key} className="border-b">
      {cells.map(({ tokens }, index) => (
        <Cell key={index} className="py-1.5 pr-3 text-left align-top">
          {render(tokens, depth)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>{renderRow(header, "th")}</thead>
      <tbody>{rows.map((cells, index) => renderRow(cells, "td", index))}</tbody>
    </table>
  );
}
