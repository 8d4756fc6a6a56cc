import { Fragment, h, options, type ComponentChildren } from "preact";

const textOnly = ["option", "textarea", "title"];
const WRAPPED = "data-text";

/**
 * A browser that translates a page swaps each text node for a `<font>` element, and Preact's later
 * changes to that node would not show. So each text gets a `<span>` of its own, keyed by the text:
 * a change replaces the span, along with whatever the translator has put into it.
 */
export function surviveTranslation(): void {
  const next = options.vnode?.bind(options);
  options.vnode = (vnode) => {
    const { type, props } = vnode;
    const canHoldSpans = typeof type === "string" ? !textOnly.includes(type) : type === Fragment;
    if (canHoldSpans && !(WRAPPED in props)) props.children = wrap(props.children);
    next?.(vnode);
  };
}

function wrap(children: ComponentChildren, position = 0): ComponentChildren {
  if (Array.isArray(children)) return (children as ComponentChildren[]).map(wrap);
  const isText = typeof children === "number" || (typeof children === "string" && children !== "");
  return isText ? h("span", { [WRAPPED]: "", key: `${position}:${children}` }, children) : children;
}
