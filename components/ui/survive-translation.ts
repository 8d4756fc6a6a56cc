/**
 * A browser that translates a page swaps each text node for a `<font>` element. React still holds
 * the text node, so it would crash on removing it, and its updates would not show. This puts the
 * text node back whenever React touches it; the browser then translates it again.
 */
export function surviveTranslation(): void {
  const standIns = new WeakMap<Node, Element>();

  function putBack(node: Node | null): void {
    const standIn = node && standIns.get(node);
    if (!standIn) return;
    standIns.delete(node);
    if (!node.parentNode) standIn.replaceWith(node);
  }

  const edits = new MutationObserver((records) => records.forEach(({ target }) => putBack(target)));

  function noteSwaps(records: MutationRecord[]): void {
    const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
    const fonts = new Set<Node | null>(added.filter(({ nodeName }) => nodeName === "FONT"));
    if (fonts.size === 0) return;
    for (const { addedNodes, removedNodes, previousSibling, nextSibling } of records) {
      for (const text of removedNodes) {
        if (!(text instanceof Text)) continue;
        const font = [...addedNodes, previousSibling, nextSibling].find((near) =>
          fonts.delete(near),
        );
        if (!(font instanceof Element)) continue;
        standIns.set(text, font);
        edits.observe(text, { characterData: true });
      }
    }
  }

  const swaps = new MutationObserver(noteSwaps);
  swaps.observe(document.documentElement, { childList: true, subtree: true });

  /** Whether `child` is in `parent`, after putting it back. A translator may also drop or move it. */
  function holds(parent: Node, child: Node): boolean {
    if (child.parentNode === parent) return true;
    noteSwaps(swaps.takeRecords());
    putBack(child);
    return child.parentNode === parent;
  }

  // eslint-disable-next-line @typescript-eslint/unbound-method -- both are called with their `this`.
  const { removeChild, insertBefore } = Node.prototype;
  Node.prototype.removeChild = function <T extends Node>(this: Node, child: T): T {
    if (holds(this, child)) removeChild.call(this, child);
    return child;
  };
  Node.prototype.insertBefore = function <T extends Node>(
    this: Node,
    node: T,
    next: Node | null,
  ): T {
    insertBefore.call(this, node, next && holds(this, next) ? next : null);
    return node;
  };
}
