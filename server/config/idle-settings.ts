import { isTree, type Tree } from "./tree";
import { flag } from "./values";

const isOn = (section: Tree, byDefault: boolean) =>
  section.enabled === undefined ? byDefault : flag.safeParse(section.enabled).data !== false;

/** Each section that can be switched off, whether it is on by default, and what it then ignores. */
const SWITCHES: [path: string, byDefault: boolean, idle: string[]][] = [
  ["modules.webhooks", false, ["targets", "webhooks"]],
  ["modules.messageBrokerPublisher", false, ["brokers"]],
  ["modules.decider", true, ["automationConfig"]],
  ["infrastructure.httpServer.authentication.apiKey", true, ["keys"]],
];

/** Leaves out empty values, and what belongs to a section that is switched off, so that neither is checked. */
export function withoutIdleSettings(given: unknown): unknown {
  const switched = SWITCHES.reduce(
    (tree, [path, byDefault, idle]) =>
      changeAt(tree, path.split("."), (section) =>
        isOn(section, byDefault) ? section : keep(section, (name) => !idle.includes(name)),
      ),
    withoutEmpty(given),
  );
  const keys = ["infrastructure", "httpServer", "authentication", "apiKey", "keys"];
  return changeAt(switched, keys, (all) => keep(all, (_, key) => !isTree(key) || isOn(key, true)));
}

/** Helm charts and serialisers write `null` or `""` for a key that is not set. In a rule, `""` has a meaning. */
function withoutEmpty(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmpty);
  if (!isTree(value)) return value;
  const set = Object.entries(value).filter(([, inner]) => inner !== null && inner !== "");
  return Object.fromEntries(
    set.map(([name, inner]) => [name, name === "automationConfig" ? inner : withoutEmpty(inner)]),
  );
}

function keep(tree: Tree, wanted: (name: string, value: unknown) => boolean): Tree {
  return Object.fromEntries(Object.entries(tree).filter(([name, value]) => wanted(name, value)));
}

function changeAt(tree: unknown, [key, ...rest]: string[], change: (found: Tree) => Tree): unknown {
  if (!isTree(tree)) return tree;
  if (key === undefined) return change(tree);
  return key in tree ? { ...tree, [key]: changeAt(tree[key], rest, change) } : tree;
}
